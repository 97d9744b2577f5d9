import { ignore } from '@crossmount/filesystem/support';
import { RowError, shown } from '../contract/errors.js';
import { isRecord, type Row, setValue } from '../contract/row.js';
import type { ScalarType, StandardIssue, StandardResult, StandardSchema } from '../contract/schema.js';
import { Mismatch } from './convention.js';
import { type Converter, converterOf, extraColumn } from './converter.js';
import { NameMatcher } from './name-matcher.js';
import type { Reading } from './reading.js';

/** What zod and valibot say that they `expected`, in lower case. */
const TYPES = new Map<string, ScalarType>(
  Object.entries({ number: 'float', int: 'float', bigint: 'bigint', boolean: 'boolean', date: 'datetime' } as const),
);

const keysOf = ({ path = [] }: StandardIssue): PropertyKey[] =>
  path.map((step) => (typeof step === 'object' ? step.key : step));

/** A validator that throws, or that needs time, tells nothing of itself. */
function issuesOf(schema: StandardSchema, value: Row): readonly (StandardIssue & { expected?: unknown })[] {
  try {
    const result = schema['~standard'].validate(value);
    if (!(result instanceof Promise)) return result.issues ?? [];
    result.catch(ignore);
  } catch {
    // Its rows are passed to it as they are.
  }
  return [];
}

/** The standard has no list of fields, so they come from the usual properties and from complaints about `{}`. */
export function fieldNames(schema: StandardSchema): string[] {
  const { shape, entries } = schema as { shape?: unknown; entries?: unknown };
  const declared = [shape, entries].find(isRecord) ?? {};
  const required = issuesOf(schema, {}).map((issue) => keysOf(issue)[0]);
  return [...new Set([...Object.keys(declared), ...required.filter((key) => typeof key === 'string')])];
}

/** Gives a row the validator's names, and turns text into the numbers, booleans and Dates that it asks for. */
export function standardPreparer(schema: StandardSchema, reading: Reading): Converter<Row> {
  const names = new NameMatcher(fieldNames(schema));
  const fields = names.wanted.map((name) => {
    const complaint = (value: unknown): { expected?: unknown } | undefined =>
      issuesOf(schema, { [name]: value }).find((issue) => keysOf(issue)[0] === name);
    const type = TYPES.get(String(complaint(Symbol('probe'))?.expected).toLowerCase());
    const converter = type && converterOf({ type, nullable: true }, reading);
    return { name, converter, missing: complaint(null) ? undefined : null, isRequired: !!complaint(undefined) };
  });
  return {
    learn(row) {
      if (!isRecord(row)) return;
      names
        .planOf(row)
        .sources.forEach((source, index) => source !== undefined && fields[index]?.converter?.learn(row[source]));
    },
    convert(given) {
      const row = given as Row;
      const { sources, extras } = names.planOf(row);
      if (reading.options.strict && fields.length > 0 && extras[0] !== undefined)
        throw extraColumn(extras[0], row[extras[0]]) as unknown;
      const prepared: Row = {};
      fields.forEach(({ name, converter, missing, isRequired }, index) => {
        const source = sources[index];
        if (source === undefined) return;
        const value = row[source];
        if (typeof value !== 'string') return setValue(prepared, name, value);
        const isBlank =
          reading.nulls.has(value) || (value === '' && reading.isAllText && (missing === null || !isRequired));
        const converted = isBlank ? null : converter ? convertField(converter, name, value) : value;
        if (converted !== null || missing === null) setValue(prepared, name, converted);
      });
      for (const name of extras) setValue(prepared, name, row[name]);
      return prepared;
    },
  };
}

function convertField(converter: Converter, name: string, value: string): unknown {
  try {
    return converter.convert(value);
  } catch (error) {
    if (error instanceof Mismatch)
      Object.assign(error, { path: `.${name}`, expected: error.expected?.replace('float', 'number') });
    throw error;
  }
}

export function validated(schema: StandardSchema, row: Row): Row | Promise<Row> {
  const unwrap = (result: StandardResult<unknown>): Row => {
    if (!result.issues) return result.value as Row;
    const [issue = { message: 'it is not valid' }] = result.issues;
    const keys = keysOf(issue);
    const value = keys.reduce<unknown>((parent, key) => (parent as Record<PropertyKey, unknown> | null)?.[key], row);
    if (keys.length === 0) throw new RowError(issue.message);
    throw new RowError(`${shown(value)} is refused: ${issue.message}`, { column: keys.map(String).join('.'), value });
  };
  const result = schema['~standard'].validate(row);
  return result instanceof Promise ? result.then(unwrap) : unwrap(result);
}
