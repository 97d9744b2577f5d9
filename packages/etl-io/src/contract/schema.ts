import type { Row } from './row.js';

/** What each plain type is in a row. A decimal, a date and a time are canonical text. */
export interface ScalarValues {
  string: string;
  integer: number;
  bigint: bigint;
  float: number;
  /** Such as `-1234.50`. */
  decimal: string;
  boolean: boolean;
  /** `YYYY-MM-DD`. */
  date: string;
  /** `HH:MM:SS`, with any fraction. */
  time: string;
  datetime: Date;
  /** In lower case, with dashes. */
  uuid: string;
  json: unknown;
  /** Base64 in text formats. */
  bytes: Uint8Array;
}

/** The name of a plain type. */
export type ScalarType = keyof ScalarValues;

/** The details that any type can have beside its name. */
export interface TypeDetails {
  readonly nullable?: boolean;
  /** How a date or datetime is spelt in text, such as `DD/MM/YYYY`. For a decimal or float, `percent` reads `12%` as 0.12. */
  readonly format?: string;
  /**
   * Free for your own use, except that `bits`, `unsigned`, `precision`, `scale`, `length` and `local` refine the type.
   */
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** The keys of `metadata` by which sources tell a type exactly, and sinks make it. */
export interface TypeSizes {
  /** The width of an integer (8, 16, 32 or 64), or 32 for a single-precision float. */
  bits?: number;
  unsigned?: boolean;
  /** All the digits of a decimal, or those after the point of a time or a datetime. */
  precision?: number;
  /** A decimal's digits after the point. */
  scale?: number;
  /** The most characters of a string. */
  length?: number;
  /** A datetime has no zone. */
  local?: boolean;
}

/** A type's sizes. Users' metadata may hold anything, so what is of another kind is left out. */
export function sizesOf({ metadata = {} }: TypeDetails): TypeSizes {
  const count = (value: unknown): number | undefined => (Number.isInteger(value) ? (value as number) : undefined);
  const { bits, unsigned, precision, scale, length, local } = metadata;
  return {
    ...{ bits: count(bits), precision: count(precision), scale: count(scale), length: count(length) },
    ...{ unsigned: unsigned === true, local: local === true },
  };
}

/** The type of a column, or of what a list or a map holds. In a row, a map is an object. */
export type ValueType = TypeDetails &
  (
    | { readonly type: ScalarType }
    | { readonly type: 'list' | 'map'; readonly of: ValueType }
    | { readonly type: 'structure'; readonly columns: readonly Column[] }
  );

/** A named value of a row or a structure. */
export type Column = ValueType & { readonly name: string };

/** The columns of a row, as plain JSON. `defineSchema` makes one that carries the row's TypeScript type. */
export interface Schema<R = Row> {
  readonly columns: readonly Column[];
  /** Never set; it only carries the type. */
  readonly '~row'?: R;
}

/** One validation error of a Standard Schema. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a Standard Schema says of a value. */
export type StandardResult<R> =
  { readonly value: R; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** A validator such as zod's or valibot's, as standardschema.dev defines it. */
export interface StandardSchema<R = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult<R> | Promise<StandardResult<R>>;
    readonly types?: { readonly output: R } | undefined;
  };
}

/** A schema of ours, or a Standard Schema. */
export type AnySchema = Schema<unknown> | StandardSchema;

/** The type of the rows that a schema gives. */
export type RowOf<S> =
  S extends StandardSchema<infer R> ? R : S extends Schema<infer R> ? (unknown extends R ? Row : R) : Row;
