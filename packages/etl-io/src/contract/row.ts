/** One record: values by column name. */
export type Row = Record<string, unknown>;

/** A column named `__proto__` is data, which plain assignment would not make it. */
export function setValue(row: Row, name: string, value: unknown): void {
  if (name !== '__proto__') row[name] = value;
  else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether an object may have put the name before its others, as it does with `2026`. */
function movesToFront(name: string): boolean {
  return name.charCodeAt(0) <= 0x39 && /^(?:0|[1-9]\d*)$/.test(name);
}

/** Whether the row's keys may be in another order than they were given in. */
export function isReordered(row: Row): boolean {
  for (const name in row) return movesToFront(name);
  return false;
}

/** Reads one column. A row without a `constructor` column must not give the inherited one. */
export function valueReader(name: string): (row: Row) => unknown {
  return name in Object.prototype ? (row) => (Object.hasOwn(row, name) ? row[name] : undefined) : (row) => row[name];
}

/** An object whose properties are its content, unlike a list, a Date or a Map. */
export function isRecord(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.prototype.toString.call(value) === '[object Object]' && Object.keys(value).length > 0;
}

/**
 * Makes rows from values in the order of `names`. An object literal builds them several times as fast as a loop does,
 * so one is compiled where the process allows that. Names enter it only as JSON strings.
 */
export function rowBuilder(names: readonly string[]): (values: readonly unknown[]) => Row {
  const key = (name: string): string => (name === '__proto__' ? '["__proto__"]' : JSON.stringify(name));
  const properties = names.map((name, index) => `${key(name)}: values[${index}]`).join();
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return new Function('values', `return {${properties}}`) as (values: readonly unknown[]) => Row;
  } catch {
    return (values) => Object.fromEntries(names.map((name, index) => [name, values[index]]));
  }
}

/** What spellings of one name have in common: `Unit price`, `unit_price` and `unitPrice`. */
export function foldName(name: string): string {
  return (
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s_-]+/g, '') || name
  );
}

/** About the bytes that a value holds, for bounding what is kept in memory. */
export function roughSize(value: unknown, depth = 0): number {
  if (typeof value === 'string') return 24 + value.length;
  if (typeof value !== 'object' || value === null || depth > 16) return 16;
  if (ArrayBuffer.isView(value)) return 64 + value.byteLength;
  let size = 32;
  for (const item of value instanceof Map ? value.values() : Object.values(value)) size += roughSize(item, depth + 1);
  return size;
}
