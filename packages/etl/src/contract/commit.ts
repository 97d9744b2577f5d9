import type { Divert } from '@crossmount/etl-io';
import type { FilesystemTable, Path } from '@crossmount/filesystem';
import type { RunFile } from './run-file.js';

/** An input file that is taken out of its inbox once the run's outputs are published. */
export interface Move {
  action: 'archived' | 'quarantined';
  from: Path;
  to: Path;
  /** Of the content that was read. A file that has another by then stays where it is. */
  hash: string;
  reason?: string;
}

/** A database whose receipts tell whether a commit counts. */
export interface Witness {
  /** The same on every machine, and free of secrets. */
  name: string;
  /** Whether the commit with this id took effect. If it has not, it never can from now on. */
  settle(id: string): Promise<boolean>;
  /** Removes the receipt of a commit that is complete. */
  forget(id: string): Promise<void>;
}

/** One sink's share in a transaction that is flushed and still open. */
export interface OpenTransaction {
  /** That of its witness. */
  name: string;
  /** The same object for the sinks that share the transaction. */
  owner: object;
  /** Commits it with a receipt, unless the id has one already. */
  commitWith(id: string): Promise<void>;
  rollBack(): Promise<void>;
}

/** What our own parts know of a run's commit. */
export interface Commit {
  /** The run remembers. That is settled before any sink gets a row. */
  readonly isActive: boolean;
  /** A sink adds to what is stored, so rows that were misread could not be taken out again. */
  appends: boolean;
  /** Makes the run remember: takes the pipeline's lease, and completes any commit that was left unfinished. */
  begin(): Promise<void>;
  /** `context.state`, once the run has begun, for keys of our own. A value is asked for at the commit. */
  recall(key: string): unknown;
  remember(key: string, value: () => unknown): void;
  /** Set in a run that remembers, which stages its files, and in a dry run, which drops them. */
  readonly divert: Divert | undefined;
  move(move: Move): void;
  enlist(transaction: OpenTransaction): Promise<void>;
  /** The last transaction to enlist decides the commit, and its sinks must leave committing to that. */
  isDecidedBy(owner: object): boolean;
  /** Adds to the record's list of files. */
  note(file: RunFile): void;
}

/** Why a run must not guess a file's code page, if it must not. */
export const whyNoGuess = (commit: Commit | undefined): string | undefined =>
  commit?.isActive
    ? 'a run that remembers never guesses an encoding'
    : commit?.appends
      ? 'an append never guesses an encoding'
      : undefined;

/** Writes a whole file in place of any that is there, or hands it to a commit that diverts files. */
export async function replaceFile(
  table: FilesystemTable,
  commit: Commit | undefined,
  path: Path,
  content: AsyncIterable<Uint8Array>,
): Promise<void> {
  const staged = commit?.divert?.({ path, before: null, way: 'overwrite' });
  const outlet = staged ?? table.writeTo(path);
  await outlet.append(content);
  await outlet.close();
  if (!staged) commit?.note({ action: 'published', uri: path.uri });
}
