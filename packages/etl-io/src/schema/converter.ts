import { RowError } from '../contract/errors.js';
import { copyJsonTexts, keepJsonText, keptJsonTexts } from '../contract/originals.js';
import { isRecord, type Row, rowBuilder, setValue } from '../contract/row.js';
import { type Column, sizesOf, type ValueType } from '../contract/schema.js';
import { withoutExcelText } from '../values/excel-text.js';
import { parseJsonWithin } from '../values/parse-json.js';
import { mapEntries } from '../values/stringify-json.js';
import { Mismatch, mismatch } from './convention.js';
import type { DateSpelling } from './date-spelling.js';
import { NameMatcher } from './name-matcher.js';
import type { NumberSpelling } from './number-spelling.js';
import type { Reading } from './reading.js';
import * as scalars from './scalars.js';
import { decimalCheck, integerCheck } from './sizes.js';

/** Turns values into one type. It is shown a sample first, to learn how the column spells them. */
export interface Converter<T = unknown> {
  learn(value: unknown): void;
  convert(value: unknown): T;
}

const learnNothing = (): void => undefined;
const NULL_WORD = /^(?:null|nil|none|n\/?a|#n\/a|nan|\\N|-+)$/i;

export function converterOf(type: ValueType, reading: Reading): Converter {
  const present = presentConverter(type, reading);
  const keepsText = type.type === 'string' || type.type === 'json';
  const { nulls } = reading;
  const unwrapsExcelText = type.type !== 'json' && reading.options.excelText !== false;
  const prepare = (value: unknown): unknown => {
    if (typeof value !== 'string') return value ?? null;
    const cell = reading.isAllText && unwrapsExcelText ? withoutExcelText(value) : value;
    const text = keepsText ? cell : cell.trim();
    const isEmpty = text === '' && (!keepsText || (reading.isAllText && (type.nullable ?? type.type === 'json')));
    return isEmpty || (nulls.size > 0 && nulls.has(text.trim())) ? null : text;
  };
  return {
    learn: (value) => present.learn(prepare(value)),
    convert(value) {
      try {
        const prepared = prepare(value);
        if (prepared !== null) return present.convert(prepared);
        return type.nullable || type.type === 'json'
          ? null
          : mismatch('if it may be missing, make the column nullable');
      } catch (error) {
        if (!(error instanceof Mismatch) || error.expected !== undefined) throw error;
        const isNullWord = typeof value === 'string' && NULL_WORD.test(value.trim()) && !nulls.has(value.trim());
        const refusal = isNullWord ? new Mismatch('if it means a missing value, add it to nulls (--null)') : error;
        throw Object.assign(refusal, { value, expected: type.type }) as unknown;
      }
    },
  };
}

function presentConverter(type: ValueType, reading: Reading): Converter {
  const plain = (convert: (value: unknown) => unknown): Converter => ({ learn: learnNothing, convert });
  const spelt = <Spelling extends NumberSpelling | DateSpelling>(
    spelling: Spelling,
    convert: (value: unknown, spelling: Spelling) => unknown,
  ): Converter => ({
    learn: (value) => void (typeof value === 'string' && spelling.learn(value)),
    convert: (value) => convert(value, spelling),
  });
  const sizes = sizesOf(type);
  const checked = <T>(
    convert: (value: unknown, numbers: NumberSpelling) => T,
    check: ((value: T) => T) | undefined,
  ): typeof convert =>
    check && !reading.options.ignoresSizes ? (value, numbers) => check(convert(value, numbers)) : convert;
  switch (type.type) {
    case 'string':
      return plain(scalars.toText);
    case 'integer':
      return spelt(reading.numbers(true), checked(scalars.toInteger, integerCheck(sizes)));
    case 'bigint':
      return spelt(reading.numbers(true), checked(scalars.toBigint, integerCheck(sizes)));
    case 'float':
      return spelt(reading.numbers(false, type.format === 'percent'), scalars.toFloat);
    case 'decimal':
      return spelt(reading.numbers(false, type.format === 'percent'), checked(scalars.toDecimal, decimalCheck(sizes)));
    case 'boolean':
      return plain(scalars.toBoolean);
    case 'date':
      return spelt(reading.dates(type.format), (value, dates) => scalars.toDate(value, dates, reading.zone));
    case 'datetime':
      return spelt(reading.dates(type.format), (value, dates) =>
        scalars.toDatetime(value, dates, reading, sizes.local),
      );
    case 'time':
      return plain(scalars.toTime);
    case 'uuid':
      return plain(scalars.toUuid);
    case 'bytes':
      return plain(scalars.toBytes);
    case 'json':
      return plain((value) => (reading.isAllText ? fromJsonText(value, reading) : value));
    case 'list':
    case 'map':
      return collectionConverter(type.type, converterOf(type.of, reading), reading);
    case 'structure':
      return structureConverter(type.columns, reading);
  }
}

/** A cell of a table holds a nested value as JSON. */
function fromJsonText(value: unknown, reading: Reading): unknown {
  try {
    return typeof value === 'string' ? parseJsonWithin(value, reading) : value;
  } catch (error) {
    if (error instanceof RowError && error.code === 'INVALID_DATA') mismatch('it is not valid JSON');
    throw error;
  }
}

function convertAt(step: string, converter: Converter, value: unknown): unknown {
  try {
    return converter.convert(value);
  } catch (error) {
    if (error instanceof Mismatch) error.path = step + error.path;
    throw error;
  }
}

function collectionConverter(kind: 'list' | 'map', items: Converter, reading: Reading): Converter {
  return {
    learn(value) {
      if (Array.isArray(value) || isRecord(value)) for (const item of Object.values(value)) items.learn(item);
    },
    convert(given) {
      const value = fromJsonText(given, reading);
      if (kind === 'list')
        return Array.isArray(value)
          ? copyJsonTexts(
              value,
              Array.from(value, (item, index) => convertAt(`[${index}]`, items, item)),
            )
          : mismatch();
      const entries = value instanceof Map ? mapEntries(value) : isRecord(value) ? Object.entries(value) : mismatch();
      return copyJsonTexts(
        value as object,
        Object.fromEntries(entries.map(([key, item]) => [key, convertAt(`.${key}`, items, item)])),
      );
    },
  };
}

/** A converter of rows, with that of each column, by which columns are converted with no rows being made. */
export interface RowConverter extends Converter<Row> {
  columns?: readonly Converter[];
}

/** Converts a row, or an object within one. The schema's columns come first, under the schema's names. */
export function structureConverter(columns: readonly Column[], reading: Reading): RowConverter {
  const names = new NameMatcher(columns.map(({ name }) => name));
  const fields = columns.map((column) => ({ step: `.${column.name}`, converter: converterOf(column, reading) }));
  const jsonFields = columns.flatMap(({ type }, index) => (type === 'json' ? [index] : []));
  const build = rowBuilder(names.wanted);
  /** A cell of a table is itself the text, unless it stands for a missing value. */
  const jsonText = (given: unknown, converted: unknown, kept: string | undefined): string | undefined =>
    reading.isAllText &&
    typeof given === 'string' &&
    (converted !== null || (given.trim() === 'null' && !reading.nulls.has('null')))
      ? given
      : kept;
  return {
    columns: fields.map(({ converter }) => converter),
    learn(row) {
      if (!isRecord(row)) return;
      names
        .planOf(row)
        .sources.forEach((source, index) => source !== undefined && fields[index]?.converter.learn(row[source]));
    },
    convert(given) {
      const row = fromJsonText(given, reading);
      if (!isRecord(row)) return mismatch();
      const { sources, extras } = names.planOf(row);
      if (reading.options.strict && extras[0] !== undefined) throw extraColumn(extras[0], row[extras[0]]) as unknown;
      const matched = build(
        fields.map(({ step, converter }, index) => {
          const source = sources[index];
          return convertAt(step, converter, source === undefined ? undefined : row[source]);
        }),
      );
      for (const name of extras) setValue(matched, name, row[name]);
      const texts = keptJsonTexts(row);
      for (const index of jsonFields) {
        const [name, source] = [names.wanted[index] as string, sources[index]];
        const text = source === undefined ? undefined : jsonText(row[source], matched[name], texts?.get(source));
        if (text !== undefined) keepJsonText(matched, name, text);
      }
      for (const [name, text] of texts ?? []) if (extras.includes(name)) keepJsonText(matched, name, text);
      return matched;
    },
  };
}

export const extraColumn = (name: string, value: unknown): Mismatch =>
  Object.assign(new Mismatch('the schema is strict'), { path: `.${name}`, value, expected: 'no such column' });
