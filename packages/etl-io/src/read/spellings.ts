import { shown } from '../contract/errors.js';
import { foldName } from '../contract/row.js';

/** Watches the columns of several sources for names such as `id` and `ID`, which would each be half empty. */
export function spellingWatcher(warn: (message: string) => void): (columns: readonly string[] | undefined) => void {
  const firstSeen = new Map<string, string>();
  let latest: readonly string[] | undefined;
  return (columns) => {
    if (!columns || columns === latest) return;
    latest = columns;
    const pairs = columns.flatMap((name) => {
      const earlier = firstSeen.get(foldName(name)) ?? name;
      firstSeen.set(foldName(name), earlier);
      return earlier === name || columns.includes(earlier) ? [] : `${shown(earlier)} and ${shown(name)}`;
    });
    if (pairs.length > 0)
      warn(
        `${pairs.slice(0, 5).join(', ')} are read as separate columns; a schema (--schema) joins names that differ only in case, spaces, _ and -`,
      );
  };
}
