// hyparquet-writer's own shredding drops a structure's unknown members, reads inherited ones, and names no row.
import { listed, RowError, shown } from '../../contract/errors.js';
import { isRecord, valueReader } from '../../contract/row.js';
import { jsonTextOf } from '../../values/json-text.js';
import { mapEntries } from '../../values/stringify-json.js';
import type { ChunkWriter } from './chunk-writer.js';
import type { Encoder } from './encoder.js';
import { type Field, type Leaf, leavesOf } from './fields.js';
import { JsonValue, keysOf } from './kept.js';

/**
 * Adds a value, which is `holder[key]`, to the chunks of a field's leaves. It throws a `RowError` for one that they
 * cannot hold exactly.
 */
export type Shredder = (value: unknown, repetition: number, holder: object, key: string | number) => void;

/** Where a leaf's values go. */
export interface LeafTarget {
  chunk: ChunkWriter;
  encoder: Encoder;
}

/** `fix` ends each message. `place` is how messages call the field. */
export function shredder(
  field: Field,
  targetOf: (leaf: Leaf) => LeafTarget,
  fix: string,
  place = 'the column',
): Shredder {
  const chunks = leavesOf(field).map((leaf) => targetOf(leaf).chunk);
  const { definition, repetition: further } = field;
  const inner = (part: Field, name: string): Shredder => shredder(part, targetOf, fix, `${name} of ${place}`);
  const misfit = (value: unknown, holds: string): RowError =>
    new RowError(`${shown(value)} does not fit ${place}, which holds ${holds}; ${fix}`, { value });
  const addVacancy = (level: number, repetition: number): void => {
    for (const chunk of chunks) chunk.add(null, level, repetition);
  };
  const addNull = (repetition: number): void => {
    if (!field.type.nullable) throw misfit(null, 'no nulls');
    addVacancy(definition - 1, repetition);
  };

  if (field.kind === 'leaf') {
    const { chunk, encoder } = targetOf(field);
    const { encode, holds } = encoder;
    const add = (value: unknown, repetition: number): void => {
      if (value === null || value === undefined) return addNull(repetition);
      const stored = encode(value);
      if (stored === undefined) throw misfit(value, holds);
      chunk.add(stored, definition, repetition);
    };
    if (field.scalar.kind !== 'json') return add;
    return (value, repetition, holder, key) => {
      const text = jsonTextOf(holder, key);
      add(text === undefined ? value : new JsonValue(value, text), repetition);
    };
  }
  if (field.kind === 'list') {
    const addItem = inner(field.item, 'an item');
    return (value, repetition) => {
      if (value === null || value === undefined) return addNull(repetition);
      const items = value instanceof Set ? [...(value as Set<unknown>)] : value;
      if (!Array.isArray(items)) throw misfit(value, 'lists');
      if (items.length === 0) addVacancy(definition, repetition);
      for (let index = 0; index < items.length; index++)
        addItem(items[index], index === 0 ? repetition : further, items, index);
    };
  }
  if (field.kind === 'map') {
    const [addKey, addValue] = [inner(field.key, 'a key'), inner(field.value, 'a value')];
    const keyOf = keyReader(field.key);
    return (value, repetition) => {
      if (value === null || value === undefined) return addNull(repetition);
      const entries =
        value instanceof Map
          ? mapEntries(value)
          : isRecord(value) && keysOf(value).map((key) => [key, value[key]] as const);
      if (!entries) throw misfit(value, 'maps');
      if (entries.length === 0) addVacancy(definition, repetition);
      entries.forEach(([key, item], index) => {
        addKey(keyOf(key), index === 0 ? repetition : further, entries, '');
        addValue(item, index === 0 ? repetition : further, value, key);
      });
    };
  }
  const names = new Set(field.fields.map(({ name }) => name));
  const holds = `objects with ${listed([...names])}`;
  const members = field.fields.map((member) => ({
    name: member.name,
    read: valueReader(member.name),
    add: inner(member, `member ${shown(member.name)}`),
  }));
  return (value, repetition) => {
    if (value === null || value === undefined) return addNull(repetition);
    if (!isRecord(value)) throw misfit(value, holds);
    for (const name of Object.keys(value))
      if (!names.has(name) && value[name] !== undefined) throw misfit(value, `${holds}, not ${shown(name)}`);
    for (const { name, read, add } of members) add(read(value), repetition, value, name);
  };
}

/** Gives the value that a map's key is the text of. Text that spells none stays text, for the column to refuse. */
function keyReader(field: Field): (key: string) => unknown {
  const scalar = field.kind === 'leaf' ? field.scalar : undefined;
  switch (scalar?.kind) {
    case 'integer':
      return (key) => (/^(0|-?[1-9]\d*)$/.test(key) ? BigInt(key) : key);
    case 'float':
      return (key) => (key === '-0' || String(Number(key)) === key ? Number(key) : key);
    case 'boolean':
      return (key) => (key === 'true' || key === 'false' ? key === 'true' : key);
    case 'bytes':
      return (key) => (Buffer.from(key, 'base64').toString('base64') === key ? Buffer.from(key, 'base64') : key);
    case 'timestamp':
      return (key) => (scalar.isUtc ? key : key.replace(/Z$/, ''));
    default:
      return (key) => key;
  }
}
