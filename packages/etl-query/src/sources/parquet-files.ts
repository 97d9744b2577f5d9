import {
  amended,
  type Column,
  FOR_WRITER,
  type InputFile,
  type ParquetOutline,
  parquetOutline,
  type ReadRowsOptions,
  type RowBatch,
  WANTS,
} from '@crossmount/etl-io';
import { type FileSource, FilesystemError } from '@crossmount/filesystem';
import { diskPathOf, linkedAbort, strictVersionOf } from '@crossmount/filesystem/support';
import { quotedName, sqlTypeOf, uniqueNames } from '../engine/spelling.js';
import type { Cell, Part } from '../staging/part.js';
import { stage } from '../staging/stage.js';
import { storable } from '../staging/storable.js';
import type { Needs, Sketch } from '../statement/needs.js';
import { type Loading, typingOf } from './loading.js';
import { Partitions } from './partitions.js';

const FILES_AT_ONCE = 4;

/** Parquet files, whose columns are known before any data is fetched. */
export class ParquetFiles {
  /** The files that DuckDB reads where they lie, by their paths on disk. */
  readonly inPlace = new Map<string, { file: InputFile; version: string }>();
  readonly #partitions: Partitions;
  /** Those of the first file, once it is sketched. */
  #columns: readonly Column[] = [];
  /** The index of each file's partition in the sketch. */
  #branches: number[] = [];

  constructor(
    private readonly files: readonly InputFile[],
    private readonly options: ReadRowsOptions,
    private readonly loading: Loading,
  ) {
    this.#partitions = new Partitions(options.partitionColumns === false ? [] : files);
  }

  /** Whether the query's plan could show something to skip that its words do not. */
  async gainsFromPlan(takesAll: boolean): Promise<boolean> {
    const [first] = this.files as [InputFile];
    return this.#partitions.types.size > 0 || (takesAll && !(await diskPathOf(this.loading.files, first.path)));
  }

  async sketch(name: string): Promise<Sketch> {
    const outline = await this.#outlineOf(this.#sourceOf(this.files[0] as InputFile));
    const columns = (this.#columns = outline?.columns ?? []);
    // A file's own column comes before a partition of its name.
    const keys = [...this.#partitions.types].filter(([key]) => !columns.some((column) => column.name === key));
    const all = [...columns, ...keys.map(([key, type]) => ({ ...type, name: key }))];
    const aliases = uniqueNames(all.map((column) => column.name));
    const branches = new Map<string, number>();
    this.#branches = this.files.map((file) => {
      const values = JSON.stringify(keys.map(([key]) => this.#partitions.valueOf(file, key)));
      return branches.get(values) ?? branches.set(values, branches.size).size - 1;
    });
    return {
      name,
      columns: all.map((column, at) => ({ alias: aliases[at] as string, sqlType: sqlTypeOf(storable(column)) })),
      partitions: [...branches.keys()].map((values) => JSON.parse(values) as (string | null)[]),
    };
  }

  async load(needs: Needs | undefined): Promise<Part[]> {
    const unneeded = new Set(this.#columns.filter((_, at) => needs && !needs.columns.has(at)).map(({ name }) => name));
    const wants = (name: string): boolean => this.loading.wants(name) && !unneeded.has(name);
    const chosen = this.files.filter((_, at) => !needs || needs.partitions.has(this.#branches[at] as number));
    if (chosen.length === 0) {
      const cells = new Map(this.#columns.map((column) => [column.name, { type: storable(column) }]));
      return [this.#withPartitions({ uri: undefined, stored: [], cells }, this.files[0] as InputFile)];
    }
    const parts: Part[][] = [];
    const waiting = chosen.entries();
    const { signal, abort, release } = linkedAbort(this.loading.signal);
    let failure: { error: unknown } | undefined;
    const work = async (): Promise<void> => {
      try {
        for (const [at, file] of waiting) {
          this.loading.onFile(file.path.uri);
          const own = (await this.#inPlace(file, wants)) ?? (await this.#staged(file, wants, signal));
          parts[at] = own.map((part) => this.#withPartitions(part, file));
          if (failure) return;
        }
      } catch (error) {
        failure ??= { error };
        abort();
      }
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work)).finally(release);
    if (failure) throw failure.error;
    return parts.flat();
  }

  /** DuckDB opens a file more than once, and holds it to no version. */
  async requireUnchanged(): Promise<void> {
    for (const { file, version } of this.inPlace.values()) {
      const status = await this.loading.files.status(file.path);
      if (status && strictVersionOf(status) === version) continue;
      const details = { operation: 'read', uri: file.path.uri };
      throw new FilesystemError('PRECONDITION_FAILED', 'it changed while the query read it', details);
    }
  }

  #sourceOf({ path }: InputFile): FileSource {
    return this.loading.files.readFrom(path, { signal: this.loading.signal });
  }

  #outlineOf(source: FileSource): Promise<ParquetOutline | undefined> {
    const { timeZone, limits, onWarning } = this.options;
    return parquetOutline(source, { timeZone, limits, onWarning });
  }

  /** A file on disk needs no copy, if DuckDB takes its columns just as we do. We check what DuckDB does not. */
  async #inPlace(file: InputFile, wants: (column: string) => boolean): Promise<Part[] | undefined> {
    const source = this.#sourceOf(file);
    const path = await diskPathOf(this.loading.files, file.path);
    // DuckDB would take such a name for a pattern.
    if (path === undefined || /[*?[]/.test(path) || (process.platform !== 'win32' && path.includes('\\')))
      return undefined;
    const version = strictVersionOf(await source.status());
    const outline = await this.#outlineOf(source);
    const stored = outline?.columns.map(({ name }) => name) ?? [];
    const areNamesPlain = stored.length > 0 && uniqueNames(stored).every((name, at) => name === stored[at]);
    if (!outline?.isUsual(wants) || !areNamesPlain) return undefined;
    await outline.verify(wants);
    this.inPlace.set(path, { file, version });
    const cells = outline.columns.map((column): [string, Cell] => [
      column.name,
      { type: storable(column), sql: wants(column.name) ? quotedName(column.name) : undefined },
    ]);
    return [{ uri: file.path.uri, file: path, stored, cells: new Map(cells) }];
  }

  async #staged(file: InputFile, wants: (column: string) => boolean, signal: AbortSignal): Promise<Part[]> {
    const options = { ...this.options, signal, partitionColumns: false, [FOR_WRITER]: true, [WANTS]: wants };
    async function* firm(): AsyncGenerator<RowBatch> {
      for await (const batch of file.batches(options)) yield amended(batch, { isTentative: false });
    }
    return (await stage(firm(), { ...this.loading, signal, wants, typing: typingOf(options) })) ?? [];
  }

  #withPartitions(part: Part, file: InputFile): Part {
    for (const [name, type] of this.#partitions.types)
      if (!part.cells.has(name)) part.cells.set(name, { type, constant: this.#partitions.valueOf(file, name) });
    return part;
  }
}
