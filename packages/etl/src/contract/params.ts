import type { StandardSchema } from '@crossmount/etl-io';
import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';

export type Plain = string | number | boolean;

/**
 * The full form of a param. It is required unless it has a `default`, is `optional`, or has a schema that accepts
 * `undefined`.
 */
export interface ParamDetails {
  readonly default?: Plain;
  readonly schema?: StandardSchema;
  readonly optional?: boolean;
  readonly description?: string;
  /** The environment variable that holds its value. Only this name is ever stored. */
  readonly secret?: string;
}

const DETAILS: OptionKinds<ParamDetails> = {
  default: 'checked',
  schema: 'checked',
  optional: 'boolean',
  description: 'string',
  secret: 'string',
};

/** A param's default, its Standard Schema, or its details. */
export type ParamSpec = Plain | StandardSchema | ParamDetails;

/** A pipeline's params, by name. */
export type ParamSpecs = Readonly<Record<string, ParamSpec>>;

type Widened<T> = T extends string ? string : T extends number ? number : boolean;
type ValueOf<Spec> = Spec extends Plain
  ? Widened<Spec>
  : Spec extends StandardSchema<infer Value> | { schema: StandardSchema<infer Value> }
    ? Value
    : Spec extends { default: infer Value }
      ? Widened<Value>
      : string | (Spec extends { optional: true } ? undefined : never);

/** The params as a pipeline's code sees them. A pipeline that declares no params accepts any, as text. */
export type ParamsOf<Specs> = Specs extends ParamSpecs
  ? { [Name in keyof Specs]: ValueOf<Specs[Name]> }
  : Record<string, string>;

/** A param as `describe` gives it. */
export interface ParamDescription extends Omit<ParamDetails, 'schema' | 'optional'> {
  name: string;
  required: boolean;
}

export function detailsOf(spec: ParamSpec): ParamDetails {
  if (typeof spec !== 'object' && typeof spec !== 'function') return { default: spec };
  return '~standard' in spec ? { schema: spec } : spec;
}

/** Refuses details that a param cannot have. If a misspelt `secret` passed, the param's value would be stored. */
export function requireSpecs(specs: ParamSpecs = {}): void {
  for (const [name, spec] of Object.entries(specs)) {
    if (spec === null || Array.isArray(spec))
      throw invalid(`the param ${name} needs text, a number, true or false as its default, or else a schema`);
    requireOptions(`the param ${name}`, detailsOf(spec), DETAILS);
  }
}
