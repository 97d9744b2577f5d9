import type { Entry, Location } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import type { Path } from '../../contract/path.js';
import type { OpenPlace } from '../../operations/common/mount.js';

export interface Ends<T> {
  source: T;
  destination: T;
}

/** One file or link to copy. */
export interface Job {
  source: OpenPlace;
  entry: Entry;
  destination: OpenPlace;
  /** Present for an entry that was listed rather than named. */
  tree?: JobTree;
  /** The destination may be the source under another address, so the copy gets a new time, which gives that away. */
  mayBeItself?: boolean;
  /** It saves a file that is about to be lost, so it is durable and takes none of the transfer's attributes. */
  isBackup?: boolean;
}

/** What a listed entry's job needs to know of the two directories. */
export interface JobTree {
  readonly locations: Ends<Location>;
  /** A move only copies, because the source lies behind a link. */
  readonly keepsSource: boolean;
  /** Refuses an entry that would land outside the destination, or inside the source. */
  requireSafeLanding(job: Job): Promise<void>;
}

/** Knows which files are already at their destination. */
export interface Ledger {
  isCurrent(job: Job): Promise<boolean>;
  /** True if the destination was listed, and had nothing under the job's exact name. */
  isListedAbsent?(job: Job): boolean;
  /** Is called before the job writes, and in a dry run where it would. */
  beforeWriting?(job: Job): Promise<void>;
  /** `read` is the version of the source that `written` holds. */
  noteCopy(job: Job, read: Entry, written: Entry): void;
}

export async function locateEnds({ source, destination }: Ends<OpenPlace>): Promise<Ends<Location>> {
  const [from, to] = await Promise.all([source, destination].map(({ backend, path }) => backend.locate(path.key)));
  return { source: from as Location, destination: to as Location };
}

export const sameFile = (): FilesystemError => new FilesystemError('SAME_FILE', 'source and destination are the same');

export const throughLink = ({ uri }: Path): FilesystemError =>
  new FilesystemError('INVALID_PATH', `it would land elsewhere, through the link at ${uri}; remove that link first`);
