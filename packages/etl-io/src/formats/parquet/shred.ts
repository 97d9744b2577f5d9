// hyparquet-writer's own shredding drops a structure's unknown members, reads inherited ones, and names no row.
import { listed, RowError, shown } from '../../contract/errors.js';
import { isRecord, valueReader } from '../../contract/row.js';
import { mapEntries } from '../../values/stringify-json.js';
import type { ChunkWriter } from './chunk-writer.js';
import { type Field, type Leaf, leavesOf } from './fields.js';

/** Adds a value to the chunks of a field's leaves. It throws a `RowError` for one that they cannot hold exactly. */
export type Shredder = (value: unknown, repetition: number) => void;

/** `fix` ends each message. `place` is how messages call the field. */
export function shredder(
  field: Field,
  chunkOf: (leaf: Leaf) => ChunkWriter,
  fix: string,
  place = 'the column',
): Shredder {
  const chunks = leavesOf(field).map(chunkOf);
  const { definition, repetition: further } = field;
  const inner = (part: Field, name: string): Shredder => shredder(part, chunkOf, fix, `${name} of ${place}`);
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
    const chunk = chunkOf(field);
    const { encode, holds } = chunk.encoder;
    return (value, repetition) => {
      if (value === null || value === undefined) return addNull(repetition);
      const stored = encode(value);
      if (stored === undefined) throw misfit(value, holds);
      chunk.add(stored, definition, repetition);
    };
  }
  if (field.kind === 'list') {
    const addItem = inner(field.item, 'an item');
    return (value, repetition) => {
      if (value === null || value === undefined) return addNull(repetition);
      const items = value instanceof Set ? [...(value as Set<unknown>)] : value;
      if (!Array.isArray(items)) throw misfit(value, 'lists');
      if (items.length === 0) addVacancy(definition, repetition);
      for (let index = 0; index < items.length; index++) addItem(items[index], index === 0 ? repetition : further);
    };
  }
  if (field.kind === 'map') {
    const [addKey, addValue] = [inner(field.key, 'a key'), inner(field.value, 'a value')];
    const hasWholeKeys = field.key.kind === 'leaf' && field.key.scalar.kind === 'integer';
    return (value, repetition) => {
      if (value === null || value === undefined) return addNull(repetition);
      const entries = value instanceof Map ? mapEntries(value) : isRecord(value) && Object.entries(value);
      if (!entries) throw misfit(value, 'maps');
      if (entries.length === 0) addVacancy(definition, repetition);
      entries.forEach(([key, item], index) => {
        addKey(hasWholeKeys && /^(0|-?[1-9]\d*)$/.test(key) ? BigInt(key) : key, index === 0 ? repetition : further);
        addValue(item, index === 0 ? repetition : further);
      });
    };
  }
  const names = new Set(field.fields.map(({ name }) => name));
  const holds = `objects with ${listed([...names])}`;
  const members = field.fields.map((member) => ({
    read: valueReader(member.name),
    add: inner(member, `member ${shown(member.name)}`),
  }));
  return (value, repetition) => {
    if (value === null || value === undefined) return addNull(repetition);
    if (!isRecord(value)) throw misfit(value, holds);
    for (const name of Object.keys(value))
      if (!names.has(name) && value[name] !== undefined) throw misfit(value, `${holds}, not ${shown(name)}`);
    for (const { read, add } of members) add(read(value), repetition);
  };
}
