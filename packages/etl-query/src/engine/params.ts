import { fineTimeOf, shown } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import type { PreparedStatement, Value } from '@duckdb/node-bindings';
import { duckDb } from './bindings.js';

/** Values by name for `$name`, or in a list for `?` and `$1`. */
export type QueryParams = object;

/** Named params that the statement has no use for are passed over. */
export function bindParams(statement: PreparedStatement, params: QueryParams): void {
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
    duck.bind_value(statement, index, valueOf(value, name));
  }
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
    throw invalid(`the items of $${name} must be of one kind, and no lists`);
  return duck.create_list_value(duck.create_logical_type(numbers[0] ?? [...types][0] ?? SQLNULL), values);
}
