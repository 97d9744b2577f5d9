import type { Filesystem } from '@crossmount/filesystem';
import type { RunKey } from '../contract/run-record.js';
import { isRunKey } from './keys.js';
import { entriesOf } from './missing.js';

// Stores list in ascending order only. So each run has two empty files whose names count down with time, and the
// latest runs are found without listing the others: .index/v1/{@all,PIPELINE}/DAY/HOUR/REST~ID~PIPELINE

const ROOT = '.index/v1';
const ALL = '@all';

const countedDown = (id: string): string => id.slice(0, 18).replace(/\d/g, (digit) => String(9 - Number(digit)));

function hourOf(scope: string, id: string): string {
  const time = countedDown(id);
  return `${ROOT}/${scope}/${time.slice(0, 8)}/${time.slice(9, 11)}/`;
}

export const indexFiles = ({ id, pipeline }: RunKey): string[] =>
  [ALL, pipeline].map((scope) => `${hourOf(scope, id)}${countedDown(id).slice(11)}~${id}~${pipeline}`);

async function* keysUnder(files: Filesystem, folder: string, pageSize?: number): AsyncGenerator<RunKey> {
  for await (const { path } of entriesOf(files, folder, { recursive: true, pageSize })) {
    const [, id = '', pipeline = ''] = path.basename.split('~');
    if (isRunKey({ id, pipeline })) yield { id, pipeline };
  }
}

/** The latest first. */
export const indexedRuns = (
  files: Filesystem,
  pipeline: string | undefined,
  pageSize: number,
): AsyncGenerator<RunKey> => keysUnder(files, `${ROOT}/${pipeline ?? ALL}/`, pageSize);

export async function findKey(files: Filesystem, id: string): Promise<RunKey | undefined> {
  for await (const key of keysUnder(files, hourOf(ALL, id))) if (key.id === id) return key;
  return undefined;
}
