import type { RowBatch } from './batch.js';
import { keepJsonText, keptJsonTexts } from './originals.js';
import { type Row, rowBuilder, valueReader } from './row.js';
import { Utf8Column } from './utf8-column.js';

/** The values of one column. */
export type Vector = readonly unknown[] | Utf8Column;

export const listOf = (vector: Vector): readonly unknown[] => (vector instanceof Utf8Column ? vector.toList() : vector);

/** A batch's values by column: the same plain values that its rows have. A list keeps any JSON texts by index. */
export interface Vectors {
  names: readonly string[];
  /** One for each name, each `length` long. */
  values: readonly Vector[];
  length: number;
}

/** What a batch says beside its rows. */
export type BatchFacts = Omit<RowBatch, 'rows'>;

const BUILDERS = new WeakMap<readonly string[], (values: readonly unknown[]) => Row>();

/** Its `rows` are an own property, so that a spread copies them. A getter in a literal would keep each batch from dying young. */
class ColumnBatch {
  static readonly #ROWS: PropertyDescriptor & ThisType<ColumnBatch> = {
    enumerable: true,
    get() {
      if (this.#vectors) [this.#rows, this.#vectors] = [rowsOf(this.#vectors), undefined];
      return this.#rows;
    },
    set(rows: Row[]) {
      [this.#rows, this.#vectors] = [rows, undefined];
    },
  };

  declare rows: Row[];
  #rows: Row[] | undefined;
  #vectors: Vectors | undefined;

  constructor(vectors: Vectors) {
    this.#vectors = vectors;
    Object.defineProperty(this, 'rows', ColumnBatch.#ROWS);
  }

  static readonly vectorsOf = (batch: RowBatch): Vectors | undefined =>
    #vectors in batch ? batch.#vectors : undefined;
}

/**
 * A batch in columns. Its `rows` are made when they are first asked for, as by a spread, and from then on it is an
 * ordinary batch. So code that knows nothing of columns is only slower. Give each batch of a file the same `names`.
 */
export const columnBatch = (vectors: Vectors, facts: BatchFacts): RowBatch =>
  Object.assign(new ColumnBatch(vectors), facts);

/** The columns of a batch whose rows have not been made. */
export const { vectorsOf } = ColumnBatch;

export const lengthOf = (batch: RowBatch): number => (vectorsOf(batch) ?? batch.rows).length;

export function factsOfBatch(batch: RowBatch): BatchFacts {
  const facts: Row = {};
  for (const key in batch) if (key !== 'rows') facts[key] = batch[key as keyof BatchFacts];
  return facts;
}

/** The batch with other facts, in the form that it has. */
export function amended(batch: RowBatch, changes: BatchFacts): RowBatch {
  const vectors = vectorsOf(batch);
  return vectors ? columnBatch(vectors, { ...factsOfBatch(batch), ...changes }) : { ...batch, ...changes };
}

/** One column of a batch in either form. A row that lacks it has `undefined`. */
export function vectorOf(batch: RowBatch, name: string): Vector {
  const vectors = vectorsOf(batch);
  if (vectors) return vectors.values[vectors.names.indexOf(name)] ?? Array.from({ length: vectors.length });
  const { rows } = batch;
  const values = rows.map(valueReader(name));
  for (let index = 0; index < rows.length; index++) {
    const text = keptJsonTexts(rows[index] as Row)?.get(name);
    if (text !== undefined) keepJsonText(values, index, text);
  }
  return values;
}

/** Likewise, as plain values. */
export const valuesOf = (batch: RowBatch, name: string): readonly unknown[] => listOf(vectorOf(batch, name));

/** One row of a batch in either form, as for an error. */
export function rowAt(batch: RowBatch, index: number): Row {
  const vectors = vectorsOf(batch);
  if (!vectors) return batch.rows[index] as Row;
  const row = builderOf(vectors.names)(vectors.values.map((column) => column.at(index)));
  for (const [column, name] of vectors.names.entries()) {
    const text = keptJsonTexts(vectors.values[column] as Vector)?.get(String(index));
    if (text !== undefined) keepJsonText(row, name, text);
  }
  return row;
}

function builderOf(names: readonly string[]): (values: readonly unknown[]) => Row {
  let build = BUILDERS.get(names);
  if (!build) BUILDERS.set(names, (build = rowBuilder(names)));
  return build;
}

function rowsOf({ names, values: vectors, length }: Vectors): Row[] {
  const values = vectors.map(listOf);
  const build = builderOf(names);
  const cells: unknown[] = names.map(() => null);
  const rows: Row[] = [];
  for (let index = 0; index < length; index++) {
    for (let column = 0; column < values.length; column++) cells[column] = (values[column] as unknown[])[index];
    rows.push(build(cells));
  }
  for (const [column, name] of names.entries())
    for (const [index, text] of keptJsonTexts(values[column] as unknown[]) ?? [])
      keepJsonText(rows[Number(index)] as Row, name, text);
  return rows;
}
