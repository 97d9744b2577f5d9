import type { Row, RowFacts, TypeSizes, ValueType } from '@crossmount/etl-io';

/** A name that comes again gets `_2`, `_3` and so on. */
export function uniqueNames(columns: readonly { name: string }[]): string[] {
  const given = columns.map(({ name }) => name);
  const taken = new Set(given);
  return given.map((name, index) => {
    if (given.indexOf(name) === index) return name;
    let count = 2;
    while (taken.has(`${name}_${count}`)) count++;
    taken.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
}

/** Makes rows from lists of values. */
export function rowMaker(names: readonly string[]): (values: readonly unknown[]) => Row {
  // In a copy of this, even `__proto__` is an own property that assignment reaches.
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const row = { ...blank };
    for (let index = 0; index < names.length; index++) row[names[index] as string] = values[index];
    return row;
  };
}

/** A result's type. It is nullable, since an outer join makes null of any column. */
export const resultType = (
  type: Exclude<ValueType['type'], 'list' | 'map' | 'structure'>,
  sizes?: TypeSizes,
): ValueType => ({
  type,
  nullable: true,
  ...(sizes && { metadata: { ...sizes } }),
});

/** The facts of a result, of whose columns some may have no type. */
export function resultFacts(names: readonly string[], types: readonly (ValueType | undefined)[]): RowFacts | undefined {
  if (names.length === 0) return undefined;
  const columns = types.flatMap((type, index) => (type ? [{ name: names[index] as string, ...type }] : []));
  return { columns: [...names], schema: columns.length > 0 ? { columns } : undefined };
}
