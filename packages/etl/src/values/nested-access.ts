import type { Fields } from './fields.js';
import { shown } from './shown.js';

/** One key, or the list of keys that leads to a nested value. `'a.b'` is a single key, not a path. */
export type KeyPath = string | number | readonly (string | number)[];

type Key = string | number;
type Method = (...args: unknown[]) => unknown;

const MISSING = Symbol('missing');
const RESERVED = new Set(['__proto__', 'constructor', 'prototype']);

const keysOf = (path: KeyPath): readonly Key[] => (typeof path === 'object' ? path : [path]);

/** Functions are left out, as a class leads to its prototype. */
const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

function isPlain(target: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(target);
  return Array.isArray(target) || prototype === null || prototype === Object.prototype;
}

/** What an instance's classes declare under a name, short of what every object has. */
function declared(target: object, name: string): PropertyDescriptor | undefined {
  if (RESERVED.has(name) || isPlain(target)) return undefined;
  for (let owner: unknown = target; (owner = Object.getPrototypeOf(owner)) && owner !== Object.prototype;) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}

function method(target: object, name: string): Method | undefined {
  const value: unknown = declared(target, name)?.value;
  return typeof value === 'function' ? (value as Method).bind(target) : undefined;
}

/** `getFirstName` for `get` and `first_name`. */
function accessor(target: object, verb: string, key: Key): Method | undefined {
  const name = String(key).replace(/(?:^|[_\s-]+)(.)/g, (_, letter: string) => letter.toUpperCase());
  return name === '' ? undefined : method(target, verb + name);
}

/** A method that wants an argument, such as `setName`, is no way to read, and calling it could change the target. */
const unlessItTakesArguments = (found: Method | undefined): Method | undefined =>
  found?.length === 0 ? found : undefined;

function read(target: unknown, key: Key): unknown {
  if (!isContainer(target)) return MISSING;
  if (target instanceof Map) return target.has(key) ? target.get(key) : MISSING;
  if (Object.hasOwn(target, key)) return (target as Fields)[key];
  if (isPlain(target) || RESERVED.has(String(key))) return MISSING;
  if ((accessor(target, 'has', key)?.() ?? method(target, 'has')?.(key)) === false) return MISSING;
  if (declared(target, String(key))?.get) return (target as Fields)[key];
  const getter =
    accessor(target, 'get', key) ?? unlessItTakesArguments(method(target, String(key))) ?? accessor(target, 'is', key);
  if (getter) return getter();
  const value = method(target, 'get')?.(key);
  return value === undefined ? MISSING : value;
}

function write(target: unknown, key: Key, value: unknown): void {
  if (!isContainer(target)) throw new TypeError(`${shown(target)} cannot hold the key ${shown(key)}`);
  if (target instanceof Map) return void target.set(key, value);
  const setter = accessor(target, 'set', key);
  if (setter) return void setter(value);
  const isOwn = Object.hasOwn(target, key);
  if (isOwn || declared(target, String(key))?.set) return void ((target as Fields)[key] = value);
  const general = RESERVED.has(String(key)) ? undefined : method(target, 'set');
  if (general) return void general(key, value);
  if (declared(target, String(key)) ?? accessor(target, 'get', key)) throw new TypeError(`${shown(key)} has no setter`);
  // Unlike an assignment, this makes `__proto__` a plain key.
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

const find = (target: unknown, keys: readonly Key[]): unknown => keys.reduce(read, target);

/**
 * The value at a path through objects, arrays, Maps and instances, or `fallback` if there is none.
 *
 * @example
 * ```ts
 * getIn({ items: [{ sku: 'A1' }] }, ['items', 0, 'sku']); // 'A1'
 * getIn({}, ['address', 'city'], 'unknown'); // 'unknown'
 * ```
 */
export function getIn(target: unknown, path: KeyPath, fallback?: unknown): unknown {
  const value = find(target, keysOf(path));
  return value === MISSING || value === undefined ? fallback : value;
}

/**
 * Whether there is a value at the path, even `null`.
 *
 * @example
 * ```ts
 * hasIn({ address: { city: null } }, ['address', 'city']); // true
 * ```
 */
export function hasIn(target: unknown, path: KeyPath): boolean {
  const keys = keysOf(path);
  const parent = find(target, keys.slice(0, -1));
  const says = isContainer(parent) ? accessor(parent, 'has', keys.at(-1) ?? '')?.() : undefined;
  return typeof says === 'boolean' ? says : find(parent, keys.slice(-1)) !== MISSING;
}

/**
 * Sets a value in place, and returns the target. A missing level is created: an array if the next key is a number, and
 * otherwise an object.
 *
 * @example
 * ```ts
 * setIn({}, ['items', 0, 'sku'], 'A1'); // { items: [{ sku: 'A1' }] }
 * ```
 */
export function setIn<T extends object>(target: T, path: KeyPath, value: unknown): T {
  const [key, ...rest] = keysOf(path);
  if (key === undefined) throw new TypeError('the path has no key');
  const child = rest.length > 0 ? (getIn(target, key) ?? undefined) : undefined;
  if (rest.length === 0) write(target, key, value);
  else if (child === undefined) write(target, key, setIn(typeof rest[0] === 'number' ? [] : {}, rest, value));
  else setIn(child, rest, value);
  return target;
}

/**
 * Removes a value in place, and returns whether there was one. In an array, the later items move up.
 *
 * @example
 * ```ts
 * const user = { login: { name: 'ada', password: 'secret' } };
 * removeIn(user, ['login', 'password']); // true
 * ```
 */
export function removeIn(target: unknown, path: KeyPath): boolean {
  const keys = keysOf(path);
  const [parent, key] = [find(target, keys.slice(0, -1)), keys.at(-1)];
  if (key === undefined || !isContainer(parent) || !hasIn(parent, key)) return false;
  const remover = accessor(parent, 'remove', key);
  if (remover) remover();
  else if (Array.isArray(parent) && /^\d+$/.test(String(key))) parent.splice(Number(key), 1);
  else if (Object.hasOwn(parent, key)) return Reflect.deleteProperty(parent, key);
  else {
    const general = method(parent, 'delete') ?? method(parent, 'remove');
    if (!general) throw new TypeError(`${shown(key)} has no method that removes it`);
    general(key);
  }
  return true;
}
