import { parquetSchema, type SchemaElement, type SchemaTree } from 'hyparquet';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { type Limits, nestedTooDeep, tooManyColumns } from '../../contract/limits.js';
import { isRecord, type Row } from '../../contract/row.js';
import type { Column, ValueType } from '../../contract/schema.js';
import { ensure } from './damage.js';
import { withKept } from './kept.js';
import { type Scalar, scalarOf, valueTypeOf } from './scalar.js';
import { mapParts, withoutMetadata } from './type-walk.js';

interface Common {
  name: string;
  type: ValueType;
  /** The definition level from which the value is not null. A list or a map has items from one above. */
  definition: number;
  /** The repetition level of a list's or a map's further items, and the highest that a leaf has. */
  repetition: number;
}

/** What Parquet stores as one column. */
export interface Leaf extends Common {
  kind: 'leaf';
  element: SchemaElement;
  /** From the top-level column down to `element`. */
  path: SchemaElement[];
  scalar: Scalar;
}

/** A column or a part of one, whichever of Parquet's layouts for lists and maps the file has. */
export type Field =
  | Leaf
  | (Common & { kind: 'list'; item: Field })
  | (Common & { kind: 'map'; key: Field; value: Field })
  | (Common & { kind: 'structure'; fields: Field[] });

interface Place {
  definition: number;
  repetition: number;
  path: SchemaElement[];
  depthLeft: number;
  limits: Limits;
}

/**
 * The columns of a Parquet schema. `stored` is what the file's metadata has of ours. Another tool may have changed the
 * columns and kept that, so it counts only where the two agree.
 */
export function fieldsOf(schema: SchemaElement[], stored: unknown, limits: Limits): Field[] {
  const root = parquetSchema({ schema });
  ensure(root.count === schema.length, 'the schema has columns that belong nowhere');
  return members(root, { definition: 0, repetition: 0, path: [], depthLeft: limits.nesting, limits }, stored);
}

export function leavesOf(field: Field): Leaf[] {
  if (field.kind === 'leaf') return [field];
  if (field.kind === 'list') return leavesOf(field.item);
  return (field.kind === 'map' ? [field.key, field.value] : field.fields).flatMap(leavesOf);
}

export const columnOf = ({ name, type }: Field): Column => ({ name, ...type });

/** With a `timeZone`, timestamps that have no zone are read as instants. */
export function toldColumn(field: Field, { options }: ReadContext): Column {
  if (options.timeZone === undefined) return columnOf(field);
  const zoned = (part: ValueType): ValueType => (part.type === 'datetime' ? withoutMetadata(part, 'local') : part);
  return { name: field.name, ...mapParts(field.type, zoned) };
}

function members({ children }: SchemaTree, place: Place, stored: unknown): Field[] {
  if (children.length > place.limits.columns) throw tooManyColumns(place.limits);
  const hints = new Map((Array.isArray(stored) ? stored : []).filter(isRecord).map((hint) => [hint.name, hint]));
  const names = new Set<string>();
  return children.map((child) => {
    const { name } = child.element;
    if (names.has(name))
      throw new RowError('two columns have this name; write the file again with unique names', { column: name });
    names.add(name);
    return fieldOf(child, place, hints.get(name));
  });
}

function fieldOf(node: SchemaTree, place: Place, stored: unknown): Field {
  const hint = isRecord(stored) ? stored : {};
  const { name, repetition_type } = node.element;
  if (repetition_type === 'REQUIRED') return present(node, place, hint, false);
  if (repetition_type === 'OPTIONAL') return present(node, { ...place, definition: place.definition + 1 }, hint, true);
  ensure(repetition_type === 'REPEATED', 'a column is neither required, optional nor repeated');
  const item = present(node, repeated(place), {}, false);
  const { definition, repetition } = place;
  return { kind: 'list', name, type: { type: 'list', of: item.type }, definition, repetition: repetition + 1, item };
}

/** The field of a node whose own levels `above` has counted. */
function present(node: SchemaTree, above: Place, hint: Row, nullable: boolean): Field {
  if (above.depthLeft < 0) throw nestedTooDeep(above.limits);
  const { element, children } = node;
  const place = { ...above, path: [...above.path, element] };
  const { definition, repetition, path } = place;
  const common = (type: ValueType): Common => ({
    name: element.name,
    type: detailed(type, nullable, hint),
    definition,
    repetition,
  });

  const [entry] = children;
  if (!entry) {
    const isVariant = path.some((each) => each.logical_type?.type === 'VARIANT');
    const scalar: Scalar = isVariant ? { kind: 'variant' } : scalarOf(element, hint.type === 'integer');
    return { ...common(valueTypeOf(scalar, element)), kind: 'leaf', element, path, scalar };
  }

  const annotation = element.logical_type?.type ?? element.converted_type;
  const isMap = annotation === 'MAP' || annotation === 'MAP_KEY_VALUE';
  if (!(isMap || annotation === 'LIST') || children.length > 1 || entry.element.repetition_type !== 'REPEATED') {
    const fields = members(node, { ...place, depthLeft: place.depthLeft - 1 }, hint.columns);
    return { ...common({ type: 'structure', columns: fields.map(columnOf) }), kind: 'structure', fields };
  }

  const inEntry = { ...repeated(place), path: [...path, entry.element] };
  const [first, second] = entry.children;
  if (isMap && first && second && entry.children.length === 2) {
    const [key, value] = [fieldOf(first, inEntry, {}), fieldOf(second, inEntry, hint.of)];
    const type: ValueType = { type: 'map', of: value.type };
    // The text of a key that is nested or JSON does not give its value back.
    const isTyped = key.kind === 'leaf' && !['string', 'json', 'variant'].includes(key.scalar.kind);
    return {
      ...common(isTyped ? withKept(type, { key: key.type }) : type),
      kind: 'map',
      repetition: repetition + 1,
      key,
      value,
    };
  }
  // In the older layouts that the format's specification lists, the repeated node is itself the item.
  const isWrapper =
    first &&
    !second &&
    first.element.repetition_type !== 'REPEATED' &&
    !['array', `${element.name}_tuple`].includes(entry.element.name);
  const item = isWrapper ? fieldOf(first, inEntry, hint.of) : present(entry, repeated(place), {}, false);
  return { ...common({ type: 'list', of: item.type }), kind: 'list', repetition: repetition + 1, item };
}

function repeated(place: Place): Place {
  const { definition, repetition, depthLeft } = place;
  return { ...place, definition: definition + 1, repetition: repetition + 1, depthLeft: depthLeft - 1 };
}

/** The stored sizes that the file's own schema overrules even by its silence. Releases differ in which they heeded. */
const OVERRULED: Partial<Record<ValueType['type'], string[]>> = {
  integer: ['unsigned'],
  bigint: ['bits', 'unsigned'],
  float: ['bits'],
  datetime: ['local'],
};

function detailed(type: ValueType, nullable: boolean, hint: Row): ValueType {
  const { format, metadata } = hint.type === type.type ? hint : ({} as Row);
  const holds = ([key, value]: [string, unknown]): boolean =>
    !OVERRULED[type.type]?.includes(key) && !(type.type === 'integer' && key === 'bits' && value !== 64);
  const stored = isRecord(metadata) ? Object.entries(metadata).filter(holds) : [];
  return {
    ...type,
    ...(nullable && { nullable }),
    ...(typeof format === 'string' && { format }),
    ...(stored.length > 0 && { metadata: { ...Object.fromEntries(stored), ...type.metadata } }),
  };
}
