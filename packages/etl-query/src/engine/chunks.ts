import {
  type Column,
  columnBatch,
  isoText,
  keepJsonText,
  keepKeyOrder,
  parseJson,
  type Row,
  type RowBatch,
  RowError,
  setValue,
  stringifyJson,
} from '@crossmount/etl-io';
import { ignore } from '@crossmount/filesystem/support';
import type { DataChunk, LogicalType, Result, Vector } from '@duckdb/node-bindings';
import { duckDb } from './bindings.js';
import { type Decoder, NULLS, scalarDecoder } from './scalars.js';
import { NO_COLUMNS, uniqueNames } from './spelling.js';
import { textsOf } from './texts.js';

/** Gives the value at an index, for `holder[key]`. The holder keeps the text of a JSON value. */
type Take = (index: number, holder: object, key: string | number) => unknown;

const namesOf = (names: readonly string[]): string[] => uniqueNames(names, String);

/** Turns the chunks of one result into batches. */
export class ChunkReader {
  #count = 0;
  readonly #indexes: number[];
  readonly #names: string[];
  readonly #decoders: Decoder[];
  readonly #facts: Pick<RowBatch, 'columns' | 'schema' | 'isTentative'>;

  constructor(result: Result, blanks: ReadonlySet<number> = new Set()) {
    const duck = duckDb();
    const all = Array.from({ length: duck.column_count(result) }, (_, index) => index);
    const indexes = (this.#indexes = all.filter((index) => duck.column_name(result, index) !== NO_COLUMNS));
    const types = indexes.map((index) => duck.column_logical_type(result, index));
    this.#names = namesOf(indexes.map((index) => duck.column_name(result, index)));
    this.#decoders = types.map((type, index) =>
      blanks.has(indexes[index] as number) ? NULLS : this.#inColumn(index, undefined, () => decoderOf(type)),
    );
    const columns = this.#decoders.map(({ type }, index) => ({ name: this.#names[index], ...type }) as Column);
    // The largest 128-bit integers have a digit more than their type tells.
    const isTentative = types.some((type) => duck.Type[duck.get_type_id(type)].endsWith('HUGEINT'));
    this.#facts = { columns: this.#names, schema: { columns }, isTentative };
  }

  /** Tells the columns of a result that has no rows. */
  empty(): RowBatch {
    return { rows: [], ...this.#facts };
  }

  read(chunk: DataChunk): RowBatch {
    const duck = duckDb();
    const [length, first] = [duck.data_chunk_get_size(chunk), this.#count + 1];
    this.#count += length;
    const values = this.#decoders.map((decoder, column) => {
      const vector = duck.data_chunk_get_vector(chunk, this.#indexes[column] as number);
      if (decoder.isText) return textsOf(vector, length, nullsOf(vector, length));
      const take = taker(decoder, vector, length);
      const list = new Array<unknown>(length);
      let index = 0;
      this.#inColumn(
        column,
        () => first + index,
        () => {
          for (; index < length; index++) list[index] = take(index, list, index);
        },
      );
      return list;
    });
    return columnBatch(
      { names: this.#names, values, length },
      { ...this.#facts, placeOf: (index) => ({ row: first + index }) },
    );
  }

  #inColumn<T>(column: number, rowOf: (() => number) | undefined, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof RowError
        ? new RowError(error.problem, { column: this.#names[column], row: rowOf?.() })
        : error;
    }
  }
}

function nullsOf(vector: Vector, count: number): (index: number) => boolean {
  const validity = duckDb().vector_get_validity(vector, Math.ceil(count / 64) * 8) as Uint8Array | null;
  return (index) => validity !== null && ((validity[index >> 3] as number) & (1 << (index & 7))) === 0;
}

function taker(decoder: Decoder, vector: Vector, count: number): Take {
  if (count === 0) return () => null;
  const valueAt = decoder.open(vector, count);
  const isNull = nullsOf(vector, count);
  if (decoder.type.type !== 'json') return (index) => (isNull(index) ? null : valueAt(index));
  return (index, holder, key) => {
    if (isNull(index)) return null;
    const text = valueAt(index) as string;
    keepJsonText(holder, key, text);
    return parseJson(text, { onWarning: ignore });
  };
}

function decoderOf(logical: LogicalType): Decoder {
  const duck = duckDb();
  switch (duck.Type[duck.get_type_id(logical)]) {
    case 'LIST':
      return listDecoder(decoderOf(duck.list_type_child_type(logical)));
    case 'ARRAY':
      return arrayDecoder(decoderOf(duck.array_type_child_type(logical)), duck.array_type_array_size(logical));
    case 'MAP':
      return mapDecoder(decoderOf(duck.map_type_key_type(logical)), decoderOf(duck.map_type_value_type(logical)));
    case 'STRUCT': {
      const indexes = Array.from({ length: duck.struct_type_child_count(logical) }, (_, index) => index);
      return structureDecoder(
        namesOf(indexes.map((index) => duck.struct_type_child_name(logical, index))),
        indexes.map((index) => decoderOf(duck.struct_type_child_type(logical, index))),
      );
    }
    default:
      return scalarDecoder(logical);
  }
}

function itemsOf(take: Take, start: number, length: number): unknown[] {
  const items = new Array<unknown>(length);
  for (let index = 0; index < length; index++) items[index] = take(start + index, items, index);
  return items;
}

/** Where each list or map starts among the items of all, and how many it has. */
function spansOf(vector: Vector, count: number): (index: number) => [number, number] {
  const entries = duckDb().vector_get_data(vector, count * 16) as Buffer;
  return (index) => [entries.readUIntLE(index * 16, 6), entries.readUIntLE(index * 16 + 8, 6)];
}

const listDecoder = (item: Decoder): Decoder => ({
  type: { type: 'list', of: item.type, nullable: true },
  open(vector, count) {
    const duck = duckDb();
    const spanAt = spansOf(vector, count);
    const take = taker(item, duck.list_vector_get_child(vector), duck.list_vector_get_size(vector));
    return (index) => itemsOf(take, ...spanAt(index));
  },
});

const arrayDecoder = (item: Decoder, size: number): Decoder => ({
  type: { type: 'list', of: item.type, nullable: true },
  open(vector, count) {
    const take = taker(item, duckDb().array_vector_get_child(vector), count * size);
    return (index) => itemsOf(take, index * size, size);
  },
});

const keyText = (key: unknown): string =>
  typeof key !== 'object' ? `${key as string}` : key instanceof Date ? isoText(key) : stringifyJson(key);

const mapDecoder = (key: Decoder, value: Decoder): Decoder => ({
  type: { type: 'map', of: value.type, nullable: true },
  open(vector, count) {
    const duck = duckDb();
    const [spanAt, entries] = [spansOf(vector, count), duck.list_vector_get_child(vector)];
    const takerAt = (decoder: Decoder, child: number): Take =>
      taker(decoder, duck.struct_vector_get_child(entries, child), duck.list_vector_get_size(vector));
    const [takeKey, takeValue] = [takerAt(key, 0), takerAt(value, 1)];
    return (index) => {
      const [start, length] = spanAt(index);
      const [map, names] = [{} as Row, itemsOf(takeKey, start, length).map(keyText)];
      names.forEach((name, at) => setValue(map, name, takeValue(start + at, map, name)));
      keepKeyOrder(map, names);
      return map;
    };
  },
});

const structureDecoder = (names: readonly string[], members: readonly Decoder[]): Decoder => ({
  type: {
    type: 'structure',
    nullable: true,
    columns: members.map(({ type }, at) => ({ name: names[at] as string, ...type })),
  },
  open(vector, count) {
    const takers = members.map((member, at) => taker(member, duckDb().struct_vector_get_child(vector, at), count));
    return (index) => {
      const object: Row = {};
      names.forEach((name, at) => setValue(object, name, (takers[at] as Take)(index, object, name)));
      return object;
    };
  },
});
