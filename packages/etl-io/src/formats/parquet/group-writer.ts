import type { ColumnChunk, ColumnMetaData, RowGroup } from 'hyparquet';
import type { RowBatch } from '../../contract/batch.js';
import { placed } from '../../contract/errors.js';
import { roughSize } from '../../contract/row.js';
import { Utf8Column } from '../../contract/utf8-column.js';
import { lengthOf, rowAt, type Vector, vectorOf } from '../../contract/vectors.js';
import type { Refusal } from './column-encoder.js';
import type { ColumnWriter } from './column-writer.js';
import { type Field, leavesOf } from './fields.js';

const GROUP_ROWS = 100_000;
const GROUP_BYTES = 32 * 1024 ** 2;
/** Where the user has chosen the rows, this only keeps a group within what a reader takes. */
const CHOSEN_GROUP_BYTES = 256 * 1024 ** 2;
const VALUE_BYTES = 8;

export interface GroupSettings {
  /** Where in the file the first row group starts. */
  offset: number;
  rowGroupSize: number | undefined;
  /** A column may yet be widened, so no row group is final before the last. */
  mayWiden: boolean;
}

/** Turns batches into row groups of bounded size, column by column. */
export class GroupWriter {
  /** For the footer, once all is written. */
  readonly groups: RowGroup[] = [];
  /** The counts of rows of the groups that are finished and not yet given. */
  readonly #finished: number[] = [];
  #heldRows = 0;
  #heldBytes = 0;
  #rowCount = 0;
  #offset: number;

  constructor(
    private readonly columns: readonly ColumnWriter[],
    private readonly settings: GroupSettings,
  ) {
    this.#offset = settings.offset;
  }

  async *write(batches: AsyncIterable<RowBatch>): AsyncGenerator<Uint8Array> {
    const { rowGroupSize, mayWiden } = this.settings;
    const [mostRows, mostBytes] = rowGroupSize ? [rowGroupSize, CHOSEN_GROUP_BYTES] : [GROUP_ROWS, GROUP_BYTES];
    for await (const batch of batches) {
      const vectors = this.columns.map(({ field }) => vectorOf(batch, field.name));
      const sizes = this.#rowSizes(vectors, lengthOf(batch));
      for (let start = 0, end = 0; start < sizes.length; start = end) {
        const last = Math.min(sizes.length, start + mostRows - this.#heldRows);
        while (end < last && this.#heldBytes < mostBytes) this.#heldBytes += sizes[end++] as number;
        await this.#add(batch, vectors, start, end);
        if (this.#heldRows < mostRows && this.#heldBytes < mostBytes) continue;
        await this.#endGroup();
        if (!mayWiden) yield* this.#give();
      }
      this.#rowCount += sizes.length;
    }
    if (this.#heldRows > 0) await this.#endGroup();
    yield* this.#give();
    // A column that starts with nulls may get its type after some row groups.
    const leaves = this.columns.flatMap(({ field }) => leavesOf(field));
    for (const { columns } of this.groups)
      for (const [index, { meta_data }] of columns.entries())
        Object.assign(meta_data ?? {}, { type: leaves[index]?.element.type });
  }

  /** About the bytes of each row's values. */
  #rowSizes(vectors: readonly Vector[], length: number): Float64Array {
    const sizes = new Float64Array(length).fill(VALUE_BYTES * vectors.length);
    for (const [column, values] of vectors.entries())
      if (variesInSize((this.columns[column] as ColumnWriter).field)) addSizes(sizes, values);
    return sizes;
  }

  async #add(batch: RowBatch, vectors: readonly Vector[], start: number, end: number): Promise<void> {
    let first: (Refusal & { column: string }) | undefined;
    for (const [position, column] of this.columns.entries()) {
      // After a refusal, the other columns are looked at only for one in an earlier row.
      const adding = column.add(vectors[position] as Vector, start, first?.index ?? end);
      const refusal = adding instanceof Promise ? await adding : adding;
      if (refusal) first = { ...refusal, column: column.field.name };
    }
    this.#heldRows += end - start;
    if (!first) return;
    const { error, index, column } = first;
    throw placed(error, { row: this.#rowCount + index + 1, column, record: rowAt(batch, index) });
  }

  async #endGroup(): Promise<void> {
    for (const column of this.columns) await column.endGroup();
    this.#finished.push(this.#heldRows);
    this.#heldRows = this.#heldBytes = 0;
  }

  async *#give(): AsyncGenerator<Uint8Array> {
    const held = this.columns.map(({ groups }) => groups.splice(0));
    for (const [index, rowCount] of this.#finished.splice(0).entries()) {
      const start = this.#offset;
      const columns: ColumnChunk[] = [];
      for (const { bytes, metadata, dictionarySize } of held.flatMap((groups) => groups[index] ?? [])) {
        const offset = BigInt(this.#offset);
        const place = {
          data_page_offset: offset + BigInt(dictionarySize),
          dictionary_page_offset: dictionarySize > 0 ? offset : undefined,
        };
        columns.push({ file_offset: offset, meta_data: { ...metadata, ...place } as ColumnMetaData });
        this.#offset += Number(metadata.total_compressed_size);
        yield await bytes();
      }
      this.groups.push({
        columns,
        num_rows: BigInt(rowCount),
        total_byte_size: columns.reduce((size, { meta_data }) => size + (meta_data?.total_uncompressed_size ?? 0n), 0n),
        file_offset: BigInt(start),
        total_compressed_size: BigInt(this.#offset - start),
      });
    }
  }
}

const variesInSize = (field: Field): boolean => field.kind !== 'leaf' || field.element.type === 'BYTE_ARRAY';

function addSizes(sizes: Float64Array, values: Vector): void {
  if (values instanceof Utf8Column) {
    for (let index = 0; index < sizes.length; index++)
      (sizes[index] as number) += values.endOf(index) - values.startOf(index);
    return;
  }
  for (let index = 0; index < sizes.length; index++) {
    const value = values[index];
    if (typeof value === 'string') (sizes[index] as number) += value.length;
    else if (typeof value === 'object' && value !== null) (sizes[index] as number) += roughSize(value);
  }
}
