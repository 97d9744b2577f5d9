import type { PlannedFile } from '@crossmount/etl-io';
import { Path } from '@crossmount/filesystem';
import type { Move } from '../contract/commit.js';
import type { WorkerRecord } from '../contract/run-record.js';
import type { StoredFormat } from '../store/shared-file.js';

/** `head.json`, from which all else hangs. A token names one holder of the lease and the files that it wrote. */
export interface Head {
  version: 1;
  /** Counts the holders, and starts each one's token. */
  epoch: number;
  lease?: { token: string; run?: string; worker: WorkerRecord; heartbeat: string };
  /** The token of the state file. */
  state?: string;
  /** A commit that is not complete. Once it `isPublished`, the state is its own, and only moving the inputs is left. */
  intent?: { token: string; run: string; isPublished: boolean };
}

/** A protocol and a key. A URI would not keep every name as it is. */
export type StoredPath = [protocol: string, key: string];

export const storedPath = ({ protocol, key }: Path): StoredPath => [protocol, key];
export const pathFrom = ([protocol, key]: StoredPath): Path => Path.exact(protocol, key);

/** A staged file, and where it is to go. */
export interface Output {
  path: StoredPath;
  way: Exclude<PlannedFile['way'], 'stream'>;
  /** Its name in the commit's folder. */
  staged: string;
  size: number;
  hash: string;
  /** The destination as it was when the intent was recorded. `modified` is in milliseconds. */
  before: { etag: string; size: number; modified: number | null } | null;
}

export type StoredMove = Omit<Move, 'from' | 'to'> & Record<'from' | 'to', StoredPath>;

/** `TOKEN/intent.json`: all that another process needs in order to complete a commit. */
export interface Intent {
  version: 1;
  /** The witness whose receipt decides whether it counts. */
  database?: string;
  hasState: boolean;
  read: string[];
  outputs: Output[];
  moves: StoredMove[];
}

/** `TOKEN.state.json`. */
export interface StoredState {
  version: 1;
  values: [key: string, value: unknown][];
}

export const HEAD: StoredFormat<Head> = {
  name: "the head of a pipeline's state",
  isWhole: ({ epoch }) => Number.isSafeInteger(epoch),
  durable: true,
};

export const INTENT: StoredFormat<Intent> = {
  name: "a commit's intent",
  isWhole: ({ read, outputs, moves }) => [read, outputs, moves].every(Array.isArray),
};

export const STATE: StoredFormat<StoredState> = {
  name: "a pipeline's state",
  isWhole: ({ values }) => Array.isArray(values),
};
