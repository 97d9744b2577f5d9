import type { OptionSchema } from '../contract/configuration.js';
import { FilesystemError } from '../contract/errors.js';

export type Section = Record<string, unknown>;

export interface CheckContext {
  /** Names the file in messages. */
  source: string;
  /** Fills in variables. Without it, text that has one passes for any scalar. */
  substitute?: (text: string, path: string) => string | undefined;
  onIgnored?: (path: string) => void;
}

export const hasVariable = (text: string): boolean => /%env\(|%kernel\.|\$\{/.test(text);

export const isSection = (value: unknown): value is Section =>
  typeof value === 'object' &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);

/** Messages never repeat a value, which may be a secret. */
export function configError(source: string, path: string, problem: string): FilesystemError {
  return new FilesystemError('INVALID_CONFIG', `${source}: ${path === '' ? '' : `${path}: `}${problem}`);
}

export const available = (names: Iterable<string>): string => `Available: ${[...names].join(', ') || 'none'}`;

/**
 * Checks a value and gives it back without null keys, and with numbers and flags that were written as text converted.
 * Loading zod or ajv for this would double the command's start-up time.
 */
export function check(given: unknown, schema: OptionSchema, path: string, context: CheckContext): unknown {
  const fail = (problem: string): never => {
    throw configError(context.source, path, problem);
  };
  const isText = typeof given === 'string';
  if (isText && !context.substitute && hasVariable(given) && schema.type !== 'object' && schema.type !== 'array')
    return given;
  const value = isText && context.substitute ? context.substitute(given, path) : given;
  if (value === undefined || value === null) return undefined;

  switch (schema.type ?? (isSection(value) ? 'object' : Array.isArray(value) ? 'array' : undefined)) {
    case 'object':
      return isSection(value) ? checkSection(value, schema, path, context) : fail('expected a map of keys');
    case 'array':
      if (!Array.isArray(value)) return fail('expected a list');
      return value
        .map((item, index) => check(item, schema.items ?? {}, `${path}[${index}]`, context))
        .filter((item) => item !== undefined);
    case 'string':
      if (typeof value !== 'string') return fail('expected text; put it in quotes');
      if (value.length < (schema.minLength ?? 0)) return fail('it is empty; give it a value or leave it out');
      return new RegExp(schema.pattern ?? '').test(value) ? value : fail(`it must match ${schema.pattern}`);
    case 'integer': {
      const { minimum = 0, maximum = Number.MAX_SAFE_INTEGER } = schema;
      const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
      if (typeof number === 'number' && Number.isInteger(number) && number >= minimum && number <= maximum)
        return number;
      return fail(
        `expected a whole number ${schema.maximum === undefined ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`}`,
      );
    }
    case 'boolean':
      if ([true, 'true', '1'].includes(value as string)) return true;
      return [false, 'false', '0'].includes(value as string) ? false : fail('expected true or false');
    case undefined:
      return value;
  }
}

function checkSection(section: Section, schema: OptionSchema, path: string, context: CheckContext): Section {
  const { properties, additionalProperties = properties ? undefined : {}, required = [] } = schema;
  const pathOf = (key: string): string => (path === '' ? key : `${path}.${key}`);
  const entries = Object.entries(section).flatMap(([key, value]): [string, unknown][] => {
    const isKnown = properties !== undefined && Object.hasOwn(properties, key);
    const child = isKnown ? properties[key] : additionalProperties;
    if (!child) {
      const keys = Object.entries(properties ?? {}).flatMap(([name, { deprecated }]) =>
        deprecated || name === '$schema' ? [] : [name],
      );
      throw configError(context.source, pathOf(key), `unknown key. ${available(keys)}`);
    }
    if (child.deprecated) {
      if (value !== null) context.onIgnored?.(pathOf(key));
      return [];
    }
    // A name that the user chose declares something even when it has no value.
    const checked = check(value ?? (!isKnown && child.type === 'object' ? {} : null), child, pathOf(key), context);
    return checked === undefined ? [] : [[key, checked]];
  });
  const result = Object.fromEntries(entries);
  const missing = required.find((key) => !(key in result));
  if (missing !== undefined) throw configError(context.source, pathOf(missing), 'this key is required');
  return result;
}
