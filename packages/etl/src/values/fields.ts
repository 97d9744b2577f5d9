import { shown } from './shown.js';

export type Fields = Record<string, unknown>;

/** Shows an intersection as one object. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** A row with more columns, which replace any of the same name. */
export type With<R, Added> = Flat<(string extends keyof R ? R : Omit<R, keyof Added>) & Added>;

export function fieldsOf(value: unknown): Fields {
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  if (!isPlain) throw new TypeError(`expected an object with columns, not ${shown(value)}`);
  return value as Fields;
}
