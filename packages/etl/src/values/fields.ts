import { shown } from '../contract/errors.js';
import type { Awaitable } from '../contract/parts.js';

export type Fields = Record<string, unknown>;

/** Shows an intersection as one object. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** A row with more columns, which replace any of the same name. */
export type With<R, Added> = Flat<(string extends keyof R ? R : Omit<R, keyof Added>) & Added>;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';

/** `then`, but with no promise for a value that is already there. */
export function after<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** `Promise.all`, likewise. */
export const all = (values: unknown[]): Awaitable<unknown[]> =>
  values.some(isThenable) ? Promise.all(values) : values;

export function fieldsOf(value: unknown): Fields {
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  if (!isPlain) throw new TypeError(`expected an object with columns, not ${shown(value)}`);
  return value as Fields;
}
