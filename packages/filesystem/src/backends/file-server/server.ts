import type { Call, Entry, Payload, ReadRequest } from '../../contract/backend.js';
import { nullIfBlind } from '../../contract/errors.js';
import { foldName } from '../../contract/path.js';
import { settlingOf } from '../../contract/versions.js';
import { digestOf } from '../../support/digest.js';

/** What a server tells of a name. */
export interface Stats {
  type: Entry['type'];
  /** Nothing for what has no known length. */
  size: number | undefined;
  /** In milliseconds. */
  modified: number | undefined;
  mode?: number;
  linkTarget?: string;
}

/** The single requests of a server of plain files. Each takes a backend's keys, and throws as a backend does. */
export interface FileServer {
  store: string;
  /** Files are written under their own names, as the server forbids renaming. */
  writesInPlace?: boolean;
  /** It sets times and renames directories, and a later process can go on with a draft. */
  isLikeDisk?: boolean;
  /** The key with its links resolved. It need not exist. */
  resolve(key: string, call: Call): Promise<string>;
  /** Describes a link itself unless `follow` is set. */
  stat(key: string, call: Call, follow?: boolean): Promise<Stats | null>;
  list(directory: string, call: Call): Promise<(Stats & { name: string })[]>;
  open(key: string, request: ReadRequest): Promise<OpenFile>;
  /** Makes no request yet. The draft makes any directories that it needs. */
  draft(key: string, options: DraftOptions): Draft;
  /** For a name that is free. */
  rename(from: string, to: string, call: Call): Promise<void>;
  /** Renames in one step, in place of any file. False if the server cannot. */
  replace?(from: string, to: string, call: Call): Promise<boolean>;
  remove(key: string, call: Call): Promise<void>;
  /** With any that are missing above it. It may exist. */
  makeDirectory(key: string, call: Call): Promise<void>;
  removeDirectory(key: string, call: Call): Promise<void>;
}

/** The body fails before its last bytes unless the file still has these `stats`. */
export interface OpenFile {
  stats: Stats;
  body: AsyncIterable<Uint8Array>;
  /** Once it has ended, nothing writes to the request's `into`. */
  close: () => void | Promise<void>;
}

export interface DraftOptions {
  mode?: number;
  /** It is there, from an earlier process. */
  exists?: boolean;
}

/** A file that is being written. */
export interface Draft {
  /** The server may have made or emptied the file. */
  readonly wasOpened: boolean;
  /** `onSent` says that the next part may follow, though this one has not been confirmed. */
  write(offset: number, payload: Payload, call: Call, onSent: () => void): Promise<void>;
  /** `timeFor` is given the server's time, and gives the one that the file is to have. */
  finish(
    file: { size: number; mode?: number; durable: boolean; timeFor: (now: number) => number },
    call: Call,
  ): Promise<void>;
  /** Frees what it holds, and leaves the file. */
  close(call: Call): Promise<void>;
}

export function entryOf(key: string, { type, size, modified, mode, linkTarget }: Stats): Entry {
  const common = { key, type, modified: modified === undefined ? undefined : new Date(modified), mode };
  if (type !== 'file') return { ...common, size: 0, linkTarget };
  if (size === undefined) return { ...common, size: 0, special: true, sequential: true };
  // A transfer knows the files that it has written by their ETags, also under a name in other letter case.
  const etag = `${size.toString(36)}-${modified?.toString(36)}-${digestOf(foldName(key)).slice(0, 12)}`;
  return { ...common, size, etag: modified === undefined ? undefined : etag, settlesAt: settlingOf(modified) };
}

/** A drop box may forbid looking. */
export const lookAt = (server: FileServer, key: string, call: Call): Promise<Stats | null> =>
  server.stat(key, call).catch(nullIfBlind);
