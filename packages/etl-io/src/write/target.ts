import { type FileOperations, type FileStatus, FilesystemError, type Path } from '@crossmount/filesystem';
import { hasCode, ignore, invalid, unsupported } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import type { WriteContext } from '../contract/format.js';
import { FOR_APPEND } from '../contract/read-options.js';
import { warner } from '../contract/warner.js';
import { SAVE_MODES, type WriteRowsOptions } from '../contract/write-options.js';
import { checkOptions } from '../formats/check-options.js';
import { findFormat, type FormatThatCan } from '../formats/registry.js';
import { compressionOf, MAGIC_LENGTH } from '../packing/magic.js';
import { type Compression, namingOf, namingOfOption } from '../packing/naming.js';
import { readContext } from '../read/context.js';
import { Inputs, type Stored, storedFile } from '../read/inputs.js';
import { encodeBatches, requireWritable } from './encode.js';
import type { Divert, Outlet, PlannedFile } from './outlet.js';

/** One file to write: what is there now, and so how its bytes are made and published. */
export class Target {
  readonly #format: FormatThatCan<'write'>;
  readonly #compression: Compression | undefined;
  /** Its name within a zip, if it goes into one. */
  readonly #member: string | undefined;
  /** `undefined` where the mount does not tell, as standard output does not. */
  #status: FileStatus | null | undefined;
  #isStream = false;

  constructor(
    private readonly files: FileOperations,
    readonly path: Path,
    private readonly options: WriteRowsOptions,
  ) {
    const { format, member, saveMode = 'error' } = options;
    if (!SAVE_MODES.includes(saveMode)) throw invalid(`saveMode must be one of ${SAVE_MODES.join(', ')}`);
    const option = requireWritable(namingOfOption(format));
    const { archive = option.archive } = requireWritable(namingOf(path.basename));
    if (member !== undefined || archive) {
      const stem = path.basename.replace(/\.zip$/i, '') || 'rows';
      this.#member = member ?? (format === undefined || stem.includes('.') ? stem : `${stem}.${option.extension}`);
    }
    const name = this.#member ?? path.basename;
    this.#format = findFormat('write', format, name);
    const forFormat = { ...options, member: undefined, saveMode: undefined, partitionBy: undefined };
    checkOptions('write', forFormat, this.#format);
    const { compression = option.compression } = requireWritable(namingOf(name));
    if (option.compression && option.compression !== compression)
      throw invalid(`its name says ${compression}, but format (--to) says ${option.compression}`);
    this.#compression = compression;
    if (
      format === undefined &&
      ['xls', 'xlsm', 'xlsb', 'ods'].includes(namingOf(name).extension) &&
      saveMode !== 'append'
    )
      throw unsupported('workbooks are written as xlsx; give it that extension');
  }

  get isNew(): boolean {
    return this.#status === null;
  }

  get isSkipped(): boolean {
    return this.options.saveMode === 'ignore' && !!this.#status;
  }

  /** Looks at what is there, so that a refusal comes before any row is read. */
  async inspect(): Promise<this> {
    const { saveMode = 'error', signal } = this.options;
    this.#status = await this.files.status(this.path, { signal }).catch((error: unknown) => {
      this.#isStream = hasCode(error, 'UNSUPPORTED');
      if (this.#isStream || (hasCode(error, 'PERMISSION_DENIED') && saveMode !== 'append')) return undefined;
      throw error;
    });
    if (this.#status?.type === 'directory')
      throw new FilesystemError('IS_DIRECTORY', 'it is a folder; add a file name');
    if (this.#status && saveMode === 'error')
      throw new FilesystemError(
        'ALREADY_EXISTS',
        'it already exists; set saveMode (--save-mode) to overwrite, append, add or ignore',
      );
    if (this.#appends && !this.#format.appends) throw unsupported(`${this.#format.name} cannot be appended to`);
    return this;
  }

  async *encode(batches: AsyncIterable<RowBatch>): AsyncGenerator<Uint8Array, void> {
    const { options, files, path } = this;
    const { delimiter, quote, escape, header, sheet, timeZone, encoding, signal } = options;
    const context = readContext(
      {
        delimiter,
        quote,
        escape,
        header,
        sheet,
        timeZone,
        encoding,
        signal,
        onWarning: ignore,
        ...FOR_APPEND,
      },
      path.uri,
    );
    const warn = warner(options, path.uri);
    const inputs = new Inputs(context.limits);
    const encodeAfter = (stored: Stored | undefined): AsyncGenerator<Uint8Array, void> => {
      const existing: WriteContext['existing'] = stored && { input: inputs.open(stored, this.#compression), context };
      return encodeBatches(batches, this.#format, { options, existing, warn }, this.#compression);
    };
    try {
      const stored = this.#appends ? storedFile(files.readFrom(path, { signal })) : undefined;
      if (this.#member === undefined) {
        if (stored && this.#format.appends === 'tail') await this.#requireSamePacking();
        return yield* encodeAfter(stored);
      }

      const { findMember, zipWithMember } = await import('../packing/zip/member.js');
      const archive = stored && { input: await inputs.open(stored).seekable(), limits: context.limits };
      const earlier = archive && (await findMember(archive.input, this.#member, context.limits));
      const keepsEarlier = this.#format.appends === 'tail';
      const content = async function* (): AsyncGenerator<Uint8Array, void> {
        if (earlier && keepsEarlier) yield* earlier.chunks();
        yield* encodeAfter(earlier && { uri: path.uri, name: earlier.name, chunks: () => earlier.chunks() });
      };
      yield* zipWithMember(earlier?.name ?? this.#member, content(), archive);
    } finally {
      await inputs.close();
    }
  }

  /** The conditions make sure that what was inspected is what is replaced. */
  open(divert: Divert | undefined): Outlet {
    const { files, path, options } = this;
    const { saveMode, signal } = options;
    const way = this.#way();
    const diverted = divert?.({ path, before: this.#status, way });
    if (diverted) return diverted;
    if (way === 'append') return files.appendTo(path, { signal });
    if (way === 'rewrite') return files.writeTo(path, { signal, ifMatch: this.#status?.etag ?? undefined });
    if (way === 'stream' || way === 'overwrite') return files.writeTo(path, { signal });
    return files.writeTo(path, saveMode === 'append' ? { signal, ifAbsent: true } : { signal, noClobber: true });
  }

  #way(): PlannedFile['way'] {
    const { saveMode } = this.options;
    if (this.#isStream) return 'stream';
    if (saveMode === 'overwrite' || saveMode === 'ignore') return saveMode;
    if (saveMode !== 'append' || !this.#status) return 'create';
    return this.#appends && this.#format.appends === 'tail' && this.#member === undefined ? 'append' : 'rewrite';
  }

  get #appends(): boolean {
    return this.options.saveMode === 'append' && (this.#status?.size ?? 0) > 0;
  }

  async #requireSamePacking(): Promise<void> {
    const start = await this.files.readFrom(this.path, { signal: this.options.signal }).read({ length: MAGIC_LENGTH });
    const found = compressionOf(start);
    if (found === this.#compression) return;
    const packed = (compression?: Compression): string =>
      compression === 'gzip' ? 'gzipped' : `packed with ${compression}`;
    throw unsupported(`it is ${found ? packed(found) : `not ${packed(this.#compression)}`}, unlike what its name says`);
  }
}
