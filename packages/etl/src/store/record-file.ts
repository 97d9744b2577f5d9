import type { RunRecord } from '../contract/run-record.js';
import type { SharedFile, StoredFormat, Versioned as VersionOf } from './shared-file.js';

/** One run's `run.json`. */
export type RecordFile = SharedFile<RunRecord>;
export type Versioned = VersionOf<RunRecord>;

export const RUN_RECORD: StoredFormat<RunRecord> = {
  name: "a run's record",
  isWhole: ({ steps }) => Array.isArray(steps),
};
