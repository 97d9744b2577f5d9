import { fineTimeOf, shown } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import type { PreparedStatement, Value } from '@duckdb/node-bindings';
import { duckDb } from './bindings.js';
import { MOST_DIGITS } from './spelling.js';

/** Values by name for `$name`, or in a list for `?` and `$1`. */
export type QueryParams = object;

/** Text from a command line, which is a number wherever it can be one and the query does not ask for text. */
export class UntypedText {
  constructor(readonly text: string) {}
}

const NUMBER = /^(-?(?:0|[1-9]\d*))(?:\.(\d+))?$/;

/** Named params that the statement has no use for are passed over. */
export function bindParams(statement: PreparedStatement, sql: string, params: QueryParams): void {
  const duck = duckDb();
  const count = duck.nparams(statement);
  const isList = Array.isArray(params);
  if (isList && params.length !== count)
    throw invalid(`the query takes ${count} params, and the list has ${params.length}`);
  for (let index = 1; index <= count; index++) {
    const name = duck.parameter_name(statement, index);
    const key = isList ? Number(name) - 1 : name;
    const value: unknown = Object.hasOwn(params, key) ? Reflect.get(params, key) : undefined;
    if (value === undefined)
      throw invalid(`the query needs a value for $${name}; give it in params (--param ${name}=VALUE)`);
    // DuckDB would look for the values within the text.
    if (!Array.isArray(value) && new RegExp(`\\bin\\s+\\$${name}\\b`, 'i').test(sql))
      throw invalid(`IN $${name} takes a list; for single values write IN ($a, $b)`);
    const isText = typeof value === 'string' || value instanceof UntypedText;
    const expected = duck.Type[duck.param_type(statement, index)];
    duck.bind_value(statement, index, isText ? textFor(expected, value, name) : valueOf(value, name));
  }
}

/** DuckDB would round a text to the type that it is compared with, so that 1.4 passed for 1. */
function textFor(expected: string, given: string | UntypedText, name: string): Value {
  const text = typeof given === 'string' ? given : given.text;
  if (expected === 'DATE' && /\d:\d/.test(text))
    throw invalid(`$${name} is compared with a date, and has a time; write $${name}::timestamp`);
  const isExact = /INT|DECIMAL/.test(expected) && expected !== 'INTERVAL';
  if (!isExact && (expected !== 'INVALID' || typeof given === 'string')) return valueOf(text, name);
  const [, whole, fraction = ''] = NUMBER.exec(text.trim()) ?? [];
  const width = `${whole}${fraction}`.replace('-', '').length;
  if (whole !== undefined && width <= MOST_DIGITS) {
    const value = BigInt(whole + fraction);
    if (fraction === '') return valueOf(Number.isSafeInteger(Number(value)) ? Number(value) : value, name);
    return duckDb().create_decimal({ width, scale: fraction.length, value });
  }
  return valueOf(isExact && /[.e]/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text, name);
}

function valueOf(value: unknown, name: string): Value {
  const duck = duckDb();
  if (value === null) return duck.create_null_value();
  if (typeof value === 'string' && value.isWellFormed()) return duck.create_varchar(value);
  if (typeof value === 'boolean') return duck.create_bool(value);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return duck.create_double(value);
  if (typeof value === 'number')
    return (value | 0) === value ? duck.create_int32(value) : duck.create_int64(BigInt(value));
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return duck.create_int64(value);
  if (typeof value === 'bigint' && BigInt.asIntN(128, value) === value) return duck.create_hugeint(value);
  if (value instanceof Uint8Array) return duck.create_blob(Buffer.from(value));
  if (Array.isArray(value)) return listOf(value, name);
  if (!(value instanceof Date) || Number.isNaN(value.getTime()))
    throw invalid(`$${name} takes text, a number, a boolean, a Date, bytes, null or a list, not ${shown(value)}`);
  const { nanoseconds = 0, isLocal = false } = fineTimeOf(value) ?? {};
  const micros = BigInt(value.getTime()) * 1000n + BigInt(Math.floor(nanoseconds / 1000));
  return isLocal ? duck.create_timestamp({ micros }) : duck.create_timestamp_tz({ micros });
}

/** DuckDB would round the items to the type that it is given, so that is the widest of them. */
function listOf(items: readonly unknown[], name: string): Value {
  const duck = duckDb();
  const { SQLNULL, INTEGER, BIGINT, HUGEINT, DOUBLE, LIST } = duck.Type;
  const values = items.map((item) => valueOf(item, name));
  const types = new Set(values.map((value) => duck.get_type_id(duck.get_value_type(value))));
  types.delete(SQLNULL);
  const numbers = [DOUBLE, HUGEINT, BIGINT, INTEGER].filter((type) => types.has(type));
  if (types.has(LIST) || (types.size > 1 && types.size > numbers.length))
    throw invalid(`the items of $${name} must be of one kind, and cannot be lists`);
  return duck.create_list_value(duck.create_logical_type(numbers[0] ?? [...types][0] ?? SQLNULL), values);
}
