import { FilesystemError } from '@crossmount/filesystem';
import { deserialize, serialize } from 'node:v8';

/** Turns values into bytes and back. */
export interface Marshaller {
  /** Stored with each entry. An entry written by a marshaller of another name counts as a miss. Default `custom`. */
  name?: string;
  marshal(value: unknown): Uint8Array | Promise<Uint8Array>;
  unmarshal(bytes: Uint8Array): unknown;
}

/** V8's structured clone, whose format every later Node can read. */
export const structuredMarshaller: Marshaller = {
  name: 'v8',
  marshal(value) {
    requireFaithfulCopy(value, new Set());
    return serialize(value);
  },
  unmarshal: (bytes): unknown => deserialize(bytes),
};

const LEAVES = new Set<unknown>([Date.prototype, RegExp.prototype, ArrayBuffer.prototype]);
const RECORDS = new Set<unknown>([Object.prototype, Array.prototype, null]);

/** A clone of a class's instance would come back as a plain object, without its methods and private fields. */
function requireFaithfulCopy(value: unknown, seen: Set<unknown>): void {
  if (typeof value === 'function' || typeof value === 'symbol') throw unfaithful(`a ${typeof value}`);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) return;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (LEAVES.has(prototype)) return;
  const isCollection = prototype === Map.prototype || prototype === Set.prototype;
  if (!isCollection && !RECORDS.has(prototype)) throw unfaithful(`an instance of ${value.constructor.name}`);
  seen.add(value);
  for (const child of isCollection ? (value as Iterable<unknown>) : Object.values(value))
    requireFaithfulCopy(child, seen);
}

const unfaithful = (what: string): FilesystemError =>
  new FilesystemError(
    'INVALID_ARGUMENT',
    `The value holds ${what}, which would not come back from the cache unchanged; cache plain data, or give the pool a marshaller`,
  );
