import { type FileStatus, FilesystemError, type FilesystemTable, type Path } from '@crossmount/filesystem';
import { appendOnCondition, discardUnfinished, hasCode } from '@crossmount/filesystem/support';
import type { Logger } from '../contract/run-context.js';
import { ContentHash } from '../values/content-hash.js';
import { inParallel } from '../values/in-parallel.js';
import { type Output, pathFrom } from './formats.js';
import { siblingFor } from './sibling.js';
import type { StateFolder } from './state-folder.js';

/** Another process that completes the same commit may come between a look and a write. */
const MOST_TRIES = 5;

/** How much of an output its destination has, and the destination's present ETag. */
type Progress = { kind: 'all' | 'conflict' } | { kind: 'part'; written: number; etag: string | undefined };

export interface Publishing {
  table: FilesystemTable;
  log: Logger;
  /** An earlier process may have published some of it. */
  isRepeat: boolean;
  /** An output whose destination something else has changed goes beside that, under another name. */
  keepBoth?: boolean;
}

/** Publishes a commit's staged files. However often and by however many it is done, each arrives once. */
export class Publisher {
  constructor(
    private readonly folder: StateFolder,
    private readonly token: string,
    private readonly how: Publishing,
  ) {}

  /** Gives the files that have the outputs. */
  async publish(outputs: readonly Output[]): Promise<Path[]> {
    if (this.how.isRepeat) await inParallel(outputs, (output) => this.#requireStaged(output));
    return (await inParallel(outputs, (output) => this.#publish(output))).filter((path) => path !== undefined);
  }

  async #requireStaged({ staged, size }: Output): Promise<void> {
    const name = `${this.token}/${staged}`;
    if ((await this.folder.files.status(name))?.size !== size) throw this.folder.missingStaging(name);
  }

  async #publish(output: Output): Promise<Path | undefined> {
    const { table, isRepeat } = this.how;
    const path = pathFrom(output.path);
    if (isRepeat) await discardUnfinished(table.for(path), path);
    let progress: Progress | undefined = isRepeat ? undefined : { kind: 'part', written: 0, etag: output.before?.etag };
    for (let tries = 1; ; tries++, progress = undefined) {
      try {
        progress ??= await this.#progressOf(output, await table.status(path));
        if (progress.kind === 'conflict') break;
        if (progress.kind === 'part') await this.#write(output, progress.written, progress.etag);
        return path;
      } catch (error) {
        if (!hasCode(error, 'PRECONDITION_FAILED', 'ALREADY_EXISTS', 'OUTCOME_UNKNOWN') || tries === MOST_TRIES)
          throw error;
      }
    }
    return this.#settleConflict(output);
  }

  async #progressOf(output: Output, now: FileStatus | null): Promise<Progress> {
    const { before, way, size } = output;
    const etag = now?.etag ?? undefined;
    if (now ? isUnchanged(output, now) : !before || way === 'overwrite') return { kind: 'part', written: 0, etag };
    if (!now) return { kind: 'conflict' };
    const offset = way === 'append' ? (before?.size ?? 0) : 0;
    const length = Math.min(now.size - offset, size);
    // A file that we made may have been appended to since, and an append on a disk may have been cut short.
    if (length < (way === 'append' ? 1 : size) || (way === 'overwrite' && now.size > size)) return { kind: 'conflict' };
    const found = await ContentHash.of(this.how.table.readFrom(now.path).chunks({ offset, length }));
    if (length === size) return { kind: found === output.hash ? 'all' : 'conflict' };
    const isTorn = found === (await ContentHash.of(this.#staged(output, 0, length)));
    return isTorn ? { kind: 'part', written: length, etag } : { kind: 'conflict' };
  }

  async #write(output: Output, written: number, etag: string | undefined): Promise<void> {
    const { table } = this.how;
    const path = pathFrom(output.path);
    const options = { durable: true, ...(etag === undefined ? { ifAbsent: true } : { ifMatch: etag }) };
    const destination =
      output.way === 'append' ? appendOnCondition(table.for(path), path, options) : table.writeTo(path, options);
    await destination.append(this.#staged(output, written, Infinity));
    await destination.close();
  }

  /** A stretch of a staged file. All of it is read, so that none of a damaged one is published. */
  async *#staged({ staged, hash }: Output, start: number, end: number): AsyncGenerator<Uint8Array> {
    const name = `${this.token}/${staged}`;
    const chunks = this.folder.files.readFrom(name, { knownFile: true }).chunks();
    let position = 0;
    for await (const chunk of ContentHash.checked(chunks, hash, () => this.folder.missingStaging(name))) {
      yield chunk.subarray(Math.max(0, start - position), Math.max(0, end - position));
      position += chunk.length;
    }
  }

  async #settleConflict(output: Output): Promise<Path | undefined> {
    const { log, keepBoth } = this.how;
    const path = pathFrom(output.path);
    if (output.way === 'ignore') return void log.warn(`${path.uri} exists, and was left as it is`);
    if (!keepBoth) {
      const reason =
        'something else has changed it since the commit began, so it was left as it is. ' +
        `To publish beside it: fs etl recover ${this.folder.pipeline} --keep-both`;
      throw new FilesystemError('PRECONDITION_FAILED', reason, { operation: 'publish', uri: path.uri });
    }
    const { protocol, key, uri } = siblingFor(path, output.hash);
    const what = { append: 'the bytes to append to it', rewrite: 'its earlier rows with the new ones' }[
      output.way as string
    ];
    log.warn(`${path.uri} has changed, so ${what ?? 'its new rows'} are in ${uri}`);
    const beside = new Publisher(this.folder, this.token, { ...this.how, keepBoth: false });
    return beside.#publish({ ...output, path: [protocol, key], way: 'create', before: null });
  }
}

/**
 * A disk's ETag differs on another machine, and may after a restart. There the length tells whether bytes were appended,
 * and a time with a fraction of a second whether the file was replaced.
 */
function isUnchanged({ before, way }: Output, { etag, size, modified }: FileStatus): boolean {
  if (!before || etag === before.etag) return before !== null;
  if (size !== before.size) return false;
  return way === 'append' || (modified?.getTime() === before.modified && before.modified % 1000 !== 0);
}
