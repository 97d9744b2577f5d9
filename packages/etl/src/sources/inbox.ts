import {
  describedBatches,
  type InputFile,
  inputFiles,
  type ReadRowsOptions,
  type Row,
  RowStream,
  spool,
  type Spool,
} from '@crossmount/etl-io';
import type { FileStatus, Path, PathLike } from '@crossmount/filesystem';
import {
  hasCode,
  ignore,
  invalid,
  isMissing,
  messageOf,
  type OptionKinds,
  sleep,
  strictVersionOf,
  unsettledFor,
} from '@crossmount/filesystem/support';
import type { Move } from '../contract/commit.js';
import { begunCommit, type PartContext } from '../contract/parts.js';
import { ContentHash } from '../values/content-hash.js';
import { LoadedFiles } from './loaded-files.js';

/** Which of its files `fromFile` takes, and what becomes of them. */
export interface InboxOptions {
  /** Skips the files that earlier runs have loaded. A file whose content has changed is loaded again. */
  once?: boolean;
  /** Leaves a file for a later run if it was changed within the last so many seconds. */
  settle?: number;
  /** The folder that a file moves to once its rows are published. */
  archive?: PathLike;
  /** The folder that an unreadable file moves to, while the others load. */
  quarantine?: PathLike;
}

export const INBOX_OPTIONS: OptionKinds<InboxOptions> = {
  once: 'boolean',
  settle: 'checked',
  archive: 'checked',
  quarantine: 'checked',
};

export const remembers = ({ once, archive, quarantine }: InboxOptions): boolean =>
  once === true || archive !== undefined || quarantine !== undefined;

/** One version of a file in the temporary folder, so that what is hashed, checked and loaded is the same. */
interface Copy {
  kept: Spool;
  hash: string;
  status: FileStatus;
}

/** One run's reading of the files that some paths stand for. */
export class Inbox {
  readonly #archive: Path | undefined;
  readonly #quarantine: Path | undefined;
  /** Only several paths can name one file twice. */
  #seen: Set<string> | undefined;
  #loaded: LoadedFiles | undefined;
  #unsettled = 0;

  constructor(
    private readonly options: InboxOptions,
    private readonly reading: ReadRowsOptions,
    private readonly context: PartContext,
  ) {
    const { archive, quarantine } = options;
    [this.#archive, this.#quarantine] = [archive, quarantine].map((folder) =>
      folder === undefined ? folder : context.table.resolve(folder),
    );
  }

  async *read(paths: readonly PathLike[]): AsyncGenerator<Row[]> {
    const { options, context } = this;
    const isRemembered = remembers(options);
    if (isRemembered) await this.#begin();
    if (paths.length > 1) this.#seen = new Set();
    let taken = 0;
    for (const path of paths)
      for await (const file of this.#filesAt(context.table.resolve(path))) {
        const { uri } = file.path;
        // A listing describes a link, and not the file behind it.
        const status = file.status?.type === 'symlink' ? await context.table.status(file.path) : file.status;
        const hash = status ? this.#loaded?.hashOf(uri, strictVersionOf(status)) : undefined;
        if (hash !== undefined) this.#move('archived', file, hash);
        if (hash !== undefined || (status && !this.#hasSettled(status))) continue;
        taken++;
        if (isRemembered) yield* this.#load({ ...file, status });
        else yield* this.#rowsOf(file);
      }
    if (this.#unsettled === 0) return;
    const left = `${this.#unsettled === 1 ? '1 file was' : `${this.#unsettled} files were`} changed in the last ${options.settle} s`;
    // A run that does not remember would go on to publish an empty result.
    if (taken === 0 && !isRemembered) throw invalid(`${left}, and no other file is ready; run again later`);
    context.log.info(`${left}, and will be left for a later run`);
  }

  async #begin(): Promise<void> {
    const commit = await begunCommit(this.context);
    if (this.options.once) this.#loaded = await LoadedFiles.of(this.context, commit);
  }

  async *#filesAt(start: Path): AsyncGenerator<InputFile> {
    const { table, log } = this.context;
    const folders = [this.#archive, this.#quarantine].flatMap((folder) =>
      folder ? `${folder.uri.replace(/\/$/, '')}/` : [],
    );
    const inside = folders.find((folder) => `${start.uri}/`.startsWith(folder));
    if (inside !== undefined)
      throw invalid(
        `${start.uri} lies within ${inside}, where its files would move to; choose another archive or quarantine folder`,
      );
    try {
      for await (const file of inputFiles(table, start, this.reading, log.warn)) {
        const { uri } = file.path;
        if (file.status === null && this.#mayBeEmpty) await this.#noteMissing(start, `there is no ${uri}`);
        else if (!folders.some((folder) => uri.startsWith(folder)) && !this.#seen?.has(uri)) {
          this.#seen?.add(uri);
          yield file;
        }
      }
    } catch (error) {
      if (!this.#mayBeEmpty || !isMissing(error)) throw error;
      await this.#noteMissing(start, `there are no files at ${start.uri}`);
    }
  }

  /** A local folder that is missing, and not just empty, may mean that the run started in the wrong directory. */
  async #noteMissing(start: Path, message: string): Promise<void> {
    const { table, log, signal } = this.context;
    let folder = start.extension === '' ? start : start.parent;
    while (folder.isPattern) folder = folder.parent;
    if (start.protocol !== 'file' || (await table.status(folder, { signal }))) log.info(message);
    else log.warn(`the folder ${folder.uri} does not exist; a relative path starts at the working directory`);
  }

  get #mayBeEmpty(): boolean {
    return this.options.once === true || this.#archive !== undefined;
  }

  #hasSettled({ path, modified }: FileStatus): boolean {
    const { settle = 0 } = this.options;
    const age = (Date.now() - (modified?.getTime() ?? 0)) / 1000;
    if (settle === 0 || age >= settle) return true;
    if (age < -settle) this.context.log.warn(`${path.uri} has a time in the future, and is left until that has passed`);
    this.#unsettled++;
    return false;
  }

  async *#load(file: InputFile): AsyncGenerator<Row[]> {
    const { uri } = file.path;
    const wait = file.status ? unsettledFor(file.status) : 0;
    if (wait > 0) await sleep(wait, this.context.signal);
    const copy = await this.#copyOf(file);
    if (!copy) return;
    const { kept, hash, status } = copy;
    try {
      if (!this.#hasSettled(status)) return;
      if (!this.#loaded?.has(uri, hash)) {
        const reason = this.#quarantine && (await this.#flawOf(file, kept));
        if (reason !== undefined) {
          this.context.log.warn(`${uri} cannot be read, and goes to quarantine: ${reason}`);
          return this.#move('quarantined', file, hash, reason);
        }
        // With an archive, it is usual for each night's file to have the same name.
        if (this.#loaded?.hasName(uri))
          this.context.log[this.#archive ? 'info' : 'warn'](
            `${uri} has changed since it was loaded; all its rows are loaded again, and the earlier ones stay`,
          );
        yield* this.#rowsOf(file, kept);
      }
      // A version that has not settled, or that nothing names, is known next time only by its content.
      const isSure = status.etag !== null && (unsettledFor(status) === 0 || status.etag === file.status?.etag);
      this.#loaded?.add(uri, isSure ? strictVersionOf(status) : '', hash);
      this.#move('archived', file, hash);
    } finally {
      await kept.close();
    }
  }

  /** Nothing for a file that someone else is changing, or has taken away. */
  async #copyOf({ path, name, status: listed }: InputFile): Promise<Copy | undefined> {
    const { table, signal, log } = this.context;
    const source = table.readFrom(path, { signal });
    const hash = new ContentHash();
    try {
      const kept = await spool(hash.through(source.chunks()), { uri: path.uri, name });
      return { kept, hash: hash.digest(), status: await source.status() };
    } catch (error) {
      if (!hasCode(error, 'PRECONDITION_FAILED') && !(listed && isMissing(error))) throw error;
      return void log.warn(`${path.uri} changed while it was read, and is left for a later run`);
    }
  }

  /** Reads the whole file before any of its rows is given. A bad row is a flaw of its file only if it would fail the run. */
  async #flawOf(file: InputFile, { stored }: Spool): Promise<string | undefined> {
    const onInvalid = this.context.failsAtFirstError ? undefined : ignore;
    try {
      const batches = file.batches({ ...this.reading, onInvalid, onWarning: ignore }, stored)[Symbol.asyncIterator]();
      while (!(await batches.next()).done) this.context.signal.throwIfAborted();
      return undefined;
    } catch (error) {
      // Any other error is the pipeline's or the machine's, and would send every file to quarantine.
      const isOfFile = hasCode(error, 'INVALID_DATA', 'LIMIT_EXCEEDED', 'CORRUPT', 'UNSUPPORTED') || !file.hasFormat();
      if (!isOfFile || this.context.signal.aborted) throw error;
      return (error as { reason?: string }).reason ?? messageOf(error);
    }
  }

  #rowsOf(file: InputFile, kept?: Spool): AsyncIterable<Row[]> {
    this.context.commit?.note({ action: 'read', uri: file.path.uri });
    return describedBatches(new RowStream(() => file.batches(this.reading, kept?.stored)));
  }

  #move(action: Move['action'], { path, name }: InputFile, hash: string, reason?: string): void {
    const folder = action === 'archived' ? this.#archive : this.#quarantine;
    // A key in a bucket may have a segment such as `..`, which must not lead out of the folder.
    const to = folder?.join(...name.split('/').map((segment) => (/^\.{0,2}$/.test(segment) ? `_${segment}` : segment)));
    if (to) this.context.commit?.move({ action, from: path, to, hash, reason });
  }
}
