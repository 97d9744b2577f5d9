import type { RowBatch } from '../contract/batch.js';
import { placed, RowError, shown } from '../contract/errors.js';
import { type Limits, limitsOf } from '../contract/limits.js';
import { keepJsonText, keptJsonTexts } from '../contract/originals.js';
import { batchesOf, type Rows, RowStream } from '../contract/row-stream.js';
import { isRecord, roughSize, type Row, setValue } from '../contract/row.js';
import type { Column, Schema, ValueType } from '../contract/schema.js';
import { peek, release } from '../support/peek.js';

/** As far as a writer looks ahead for its columns. */
const SAMPLE_ROWS = 10_000;
const SAMPLE_BYTES = 16 * 1024 ** 2;

/** A place in the nested rows. */
class Place {
  readonly children = new Map<string, Place>();
  /** It has held something that is neither an object nor null. */
  hasValue = false;

  constructor(readonly name: string) {}

  get isColumn(): boolean {
    return this.hasValue || this.children.size === 0;
  }

  /** Itself and those below it, where they are columns. */
  columns(): Place[] {
    return [...(this.isColumn ? [this] : []), ...[...this.children.values()].flatMap((child) => child.columns())];
  }
}

/**
 * Turns nested objects into columns such as `address.city`. Lists stay. It reads ahead, since a null shows nothing of
 * the object that it stands for.
 */
export function flattenRows(rows: Rows, limits?: Partial<Limits>): Rows {
  return new RowStream(async function* () {
    const flattener = new Flattener(limitsOf(limits).columns);
    let [count, bytes] = [0, 0];
    const { head, all } = await peek(batchesOf(rows), (batch) => {
      flattener.learn(batch);
      for (const row of batch.rows) bytes += roughSize(row);
      return (count += batch.rows.length) >= SAMPLE_ROWS || bytes >= SAMPLE_BYTES;
    });
    head.length = 0;
    try {
      for await (const batch of all) yield flattener.flatten(batch);
    } finally {
      await release(all);
    }
  });
}

class Flattener {
  readonly #root = new Place('');
  #places = 0;
  /** Unset when the places change. */
  #columns: string[] | undefined;
  #types: { given: Schema | undefined; flat: Schema | undefined } | undefined;

  constructor(private readonly mostColumns: number) {}

  learn({ columns, schema, rows }: RowBatch): void {
    for (const name of columns ?? []) this.#child(this.#root, name);
    this.#learnTypes(this.#root, schema?.columns ?? []);
    for (const row of rows) this.#learnObject(this.#root, row);
  }

  flatten(batch: RowBatch): RowBatch {
    this.learn(batch);
    if (!this.#columns || this.#types?.given !== batch.schema) {
      const flat = batch.schema?.columns.flatMap((column) => typesOf(this.#child(this.#root, column.name), column));
      this.#types = { given: batch.schema, flat: flat && { columns: flat } };
    }
    const columns = (this.#columns ??= this.#names(batch));
    const rows = batch.rows.map((row) => spread(this.#root, row, {}));
    return { ...batch, rows, columns, schema: this.#types?.flat, isTentative: true, mayHaveMoreColumns: true };
  }

  #names({ placeOf }: RowBatch): string[] {
    const names = [...this.#root.children.values()].flatMap((place) => place.columns()).map(({ name }) => name);
    const refuse = (error: RowError): never => {
      throw placed(error, { operation: 'flatten', uri: placeOf?.(0).uri });
    };
    if (this.#places > this.mostColumns) {
      const problem = `the objects have more than ${this.mostColumns} names; if that is right, raise limits.columns (--limits columns=N)`;
      refuse(new RowError(problem, { code: 'LIMIT_EXCEEDED' }));
    }
    const seen = new Set<string>();
    const clash = names.find((name) => seen.size === seen.add(name).size);
    if (clash !== undefined)
      refuse(new RowError(`two columns would be called ${shown(clash)}; rename one, or leave the objects nested`));
    return names;
  }

  #child(parent: Place, key: string): Place {
    let place = parent.children.get(key);
    if (place) return place;
    parent.children.set(key, (place = new Place(parent === this.#root ? key : `${parent.name}.${key}`)));
    this.#places++;
    this.#columns = undefined;
    return place;
  }

  #learnTypes(parent: Place, columns: readonly Column[]): void {
    for (const column of columns) {
      const place = this.#child(parent, column.name);
      if (column.type === 'structure') this.#learnTypes(place, column.columns);
    }
  }

  #learnObject(parent: Place, object: Row): void {
    for (const key of Object.keys(object)) {
      const [place, value] = [this.#child(parent, key), object[key]];
      if (isRecord(value)) this.#learnObject(place, value);
      else if (value !== null && value !== undefined && !place.hasValue)
        [place.hasValue, this.#columns] = [true, undefined];
    }
  }
}

function spread(parent: Place, object: Row, flat: Row): Row {
  const texts = keptJsonTexts(object);
  for (const key of Object.keys(object)) {
    const [place, value] = [parent.children.get(key) as Place, object[key]];
    if (place.children.size > 0 && isRecord(value)) spread(place, value, flat);
    else if (place.children.size > 0 && (value ?? null) === null)
      for (const { name } of place.columns()) setValue(flat, name, null);
    else {
      setValue(flat, place.name, value);
      const text = texts?.get(key);
      if (text !== undefined) keepJsonText(flat, place.name, text);
    }
  }
  return flat;
}

/** The told types of the columns at a place and below it. What a JSON value holds has none. */
function typesOf(place: Place, type: ValueType, mayLack = false): Column[] {
  const nullable = mayLack || type.nullable === true;
  if (place.children.size === 0) return [{ ...type, name: place.name, ...(nullable && { nullable }) }];
  return [...place.children].flatMap(([key, child]) => {
    if (type.type === 'map') return typesOf(child, type.of, true);
    const inner = type.type === 'structure' ? type.columns.find(({ name }) => name === key) : undefined;
    return inner ? typesOf(child, inner, nullable) : [];
  });
}
