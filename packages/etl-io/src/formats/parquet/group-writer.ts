import type { ColumnChunk, RowGroup } from 'hyparquet';
import { placed, RowError } from '../../contract/errors.js';
import { type Row, valueReader } from '../../contract/row.js';
import { ChunkWriter } from './chunk-writer.js';
import { encoderOf } from './encode-value.js';
import { type Field, type Leaf, leavesOf } from './fields.js';
import { type Shredder, shredder } from './shred.js';

const GROUP_ROWS = 100_000;
const GROUP_BYTES = 32 * 1024 ** 2;

export interface GroupSettings {
  /** Where in the file the first row group starts. */
  offset: number;
  timeZone: string | undefined;
  /** The columns that a schema types. */
  declared: ReadonlySet<string>;
  /** What to do about a value that does not fit its column. */
  fix: string;
}

interface ColumnWriter {
  name: string;
  read: (row: Row) => unknown;
  add: Shredder;
  chunks: ChunkWriter[];
}

/** Turns rows into row groups of bounded size. */
export class GroupWriter {
  /** Those written so far, for the footer. */
  readonly groups: RowGroup[] = [];
  readonly #columns: ColumnWriter[];
  readonly #held = { bytes: 0 };
  #heldRows = 0;
  #rowCount = 0;
  #offset: number;

  constructor(
    fields: readonly Field[],
    private readonly settings: GroupSettings,
  ) {
    this.#offset = settings.offset;
    this.#columns = fields.map((field) => this.#columnWriter(field));
  }

  /** Gives the bytes of each row group that the rows fill. */
  *write(rows: readonly Row[]): Generator<Uint8Array> {
    for (const row of rows) {
      this.#add(row);
      if (this.#heldRows >= GROUP_ROWS || this.#held.bytes >= GROUP_BYTES) yield* this.flush();
    }
  }

  /** Gives the bytes of the rows that are still held. */
  *flush(): Generator<Uint8Array> {
    if (this.#heldRows === 0) return;
    const start = this.#offset;
    const columns: ColumnChunk[] = [];
    for (const writer of this.#columns.flatMap(({ chunks }) => chunks)) {
      const { bytes, chunk } = writer.flush(this.#offset);
      columns.push(chunk);
      this.#offset += bytes.length;
      yield bytes;
    }
    this.groups.push({
      columns,
      num_rows: BigInt(this.#heldRows),
      total_byte_size: columns.reduce((size, { meta_data }) => size + (meta_data?.total_uncompressed_size ?? 0n), 0n),
      file_offset: BigInt(start),
      total_compressed_size: BigInt(this.#offset - start),
    });
    this.#heldRows = this.#held.bytes = 0;
  }

  /** Gives another plain type to a plain column that has had only nulls, whose pages are the same in any type. */
  retype(index: number, leaf: Leaf): void {
    const column = (this.#columns[index] = this.#columnWriter(leaf));
    for (let row = 0; row < this.#heldRows; row++) column.add(null, 0);
    const position = this.#columns.slice(0, index).flatMap(({ chunks }) => chunks).length;
    for (const { columns } of this.groups)
      Object.assign(columns[position]?.meta_data ?? {}, { type: leaf.element.type });
  }

  #add(row: Row): void {
    this.#rowCount++;
    this.#heldRows++;
    for (const column of this.#columns) {
      try {
        column.add(column.read(row), 0);
      } catch (error) {
        throw error instanceof RowError
          ? placed(error, { row: this.#rowCount, column: column.name, record: row })
          : error;
      }
    }
  }

  #columnWriter(field: Field): ColumnWriter {
    const { name } = field;
    const { timeZone, declared, fix } = this.settings;
    const chunks = new Map<Leaf, ChunkWriter>();
    for (const leaf of leavesOf(field)) {
      const encoder = encoderOf(leaf, { timeZone, isDeclared: declared.has(name) });
      if (!encoder) {
        const type = `${leaf.scalar.kind} as ${leaf.element.type}`;
        throw new RowError(`its type (${type}) cannot be appended to; write the rows to a new file`, { column: name });
      }
      chunks.set(leaf, new ChunkWriter(leaf, encoder, this.#held));
    }
    const add = shredder(field, (leaf) => chunks.get(leaf) as ChunkWriter, fix);
    return { name, read: valueReader(name), add, chunks: [...chunks.values()] };
  }
}
