import type { Column } from '../../contract/schema.js';
import { listOf, type Vector } from '../../contract/vectors.js';
import { inferLateType, isPresent } from './choose-types.js';
import type { ChunkSummary } from './chunk-writer.js';
import { ColumnEncoder, type ColumnSettings, fieldFor, type Refusal } from './column-encoder.js';
import type { Field } from './fields.js';
import { type Held, inMemory, type Spool } from './spool.js';

export interface HeldChunk extends ChunkSummary {
  bytes: Held;
}

/** Encodes one column of a file, and holds its finished row groups until they are taken. */
export class ColumnWriter {
  /** The chunks of each row group. */
  groups: HeldChunk[][] = [];
  protected encoder: ColumnEncoder;

  /** `column` is what the stored schema says. With a `spool`, the groups are held there. */
  constructor(
    public column: Column,
    protected readonly settings: ColumnSettings,
    protected readonly spool?: Spool,
    field: Field = fieldFor(column),
  ) {
    this.encoder = new ColumnEncoder(field, settings);
  }

  get field(): Field {
    return this.encoder.field;
  }

  /** Adds the values from `start` up to `end`, unless it refuses one. */
  add(values: Vector, start: number, end: number): Refusal | undefined | Promise<Refusal | undefined> {
    return this.encoder.add(values, start, end);
  }

  async endGroup(): Promise<void> {
    this.groups.push(await this.hold(this.encoder));
  }

  protected async hold(encoder: ColumnEncoder): Promise<HeldChunk[]> {
    const chunks: HeldChunk[] = [];
    for (const { bytes, ...summary } of encoder.flush())
      chunks.push({ ...summary, bytes: this.spool ? await this.spool.put(bytes) : inMemory(bytes) });
    return chunks;
  }
}

/** A column that has had only nulls, whose pages are the same in any plain type. It is text unless values come. */
export class UntypedColumn extends ColumnWriter {
  /** The nulls of the row group at hand, until the column has a type. */
  #nulls: number | undefined = 0;

  constructor(name: string, settings: ColumnSettings, spool?: Spool) {
    super({ name, type: 'string', nullable: true }, settings, spool);
  }

  override add(values: Vector, start: number, end: number): Refusal | undefined {
    if (this.#nulls !== undefined && listOf(values).some(isPresent)) {
      this.column = { name: this.column.name, ...inferLateType(listOf(values)) };
      this.encoder = new ColumnEncoder(fieldFor(this.column), this.settings);
      this.encoder.add([], 0, this.#nulls);
      this.#nulls = undefined;
    }
    if (this.#nulls !== undefined) this.#nulls += end - start;
    return this.encoder.add(values, start, end);
  }

  override endGroup(): Promise<void> {
    this.#nulls &&= 0;
    return super.endGroup();
  }
}
