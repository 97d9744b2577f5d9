// hyparquet's assembly loses a key named __proto__, and mixes up columns whose names have dots.
import { shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { pastLimit } from '../../contract/limits.js';
import { type Row, setValue } from '../../contract/row.js';
import { cellText } from '../../values/cell-text.js';
import type { Cursor } from './cursor.js';
import { ensure } from './damage.js';
import { type Field, type Leaf, leavesOf } from './fields.js';
import { JsonValue, keepKeyOrder, unwrapped } from './kept.js';

/** Gives a function that takes the field's next value from the cursors of its leaves. */
export function assembler(field: Field, cursorOf: (leaf: Leaf) => Cursor, context: ReadContext): () => unknown {
  const cursors = leavesOf(field).map(cursorOf);
  const first = cursors[0] as Cursor;
  if (field.kind === 'leaf') return () => first.take();

  const { definition, repetition } = field;
  const inner = (part: Field): (() => unknown) => assembler(part, cursorOf, context);
  /** A null or an empty collection takes one entry of each leaf. */
  const vacant = (level: number, empty: unknown): unknown => {
    for (const cursor of cursors) {
      ensure(cursor.definition() === level, 'its parts disagree');
      cursor.take();
    }
    return level < definition ? null : empty;
  };
  const hasMore = (count: number): boolean => {
    const { recordSize } = context.limits;
    if (count > recordSize) throw pastLimit('recordSize', `a list or a map has more than ${recordSize} items`);
    return first.repetition() === repetition;
  };

  if (field.kind === 'structure') {
    const members = field.fields.map((member) => ({ name: member.name, take: inner(member) }));
    return () => {
      const level = first.definition();
      if (level < definition) return vacant(level, null);
      const structure: Row = {};
      for (const { name, take } of members) setValue(structure, name, unwrapped(structure, name, take()));
      return structure;
    };
  }
  if (field.kind === 'list') {
    const takeItem = inner(field.item);
    return () => {
      const level = first.definition();
      const items: unknown[] = [];
      if (level <= definition) return vacant(level, items);
      do items.push(unwrapped(items, items.length, takeItem()));
      while (hasMore(items.length));
      return items;
    };
  }
  const [takeKey, takeValue] = [inner(field.key), inner(field.value)];
  return () => {
    const level = first.definition();
    const map: Row = {};
    if (level <= definition) return vacant(level, map);
    const keys: string[] = [];
    do {
      const key = keyText(takeKey());
      if (Object.hasOwn(map, key)) context.warn(`a map in ${shown(field.name)} repeats a key; its last value is kept`);
      setValue(map, key, unwrapped(map, key, takeValue()));
      keys.push(key);
    } while (hasMore(keys.length));
    keepKeyOrder(map, keys);
    return map;
  };
}

/** A timestamp is spelt as the instant that its Date is. */
function keyText(key: unknown): string {
  const text = cellText(key instanceof JsonValue ? key.value : key);
  return key instanceof Date && !text.endsWith('Z') ? `${text}Z` : text;
}
