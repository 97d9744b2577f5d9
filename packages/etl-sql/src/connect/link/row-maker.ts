import type { Row } from '@crossmount/etl-io';

/** Makes rows from lists of values. A name that comes again gets `_2`, `_3` and so on. */
export function rowMaker(columns: readonly string[]): (values: readonly unknown[]) => Row {
  const taken = new Set(columns);
  const names = columns.map((name, index) => {
    if (columns.indexOf(name) === index) return name;
    let count = 2;
    while (taken.has(`${name}_${count}`)) count++;
    taken.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
  // In a copy of this, even `__proto__` is an own property that assignment reaches.
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const row = { ...blank };
    for (let index = 0; index < names.length; index++) row[names[index] as string] = values[index];
    return row;
  };
}
