import { invalid } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { isRecord } from '../../contract/row.js';

/** The keys of a JSON pointer, as RFC 6901 defines it. */
export function pointerKeys(pointer = ''): string[] {
  if (pointer !== '' && !pointer.startsWith('/')) throw invalid('a pointer must start with /, as in /data/items');
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** `others` are the keys that are there. */
export const leadsNowhere = (key: string, others: readonly string[]): RowError =>
  new RowError(
    `the pointer leads nowhere: there is no ${shown(key)}${others.length > 0 ? `, only ${listed(others)}` : ''}`,
  );

/** A document that is one object may only be the envelope of the rows. */
export function suggestPointer(document: unknown, context: ReadContext): void {
  if (!isRecord(document) || context.options.pointer !== undefined) return;
  const [longest] = listsIn(document, '').sort((a, b) => b.length - a.length);
  if (!longest) return;
  const pointer = JSON.stringify(longest.pointer);
  context.warn(`the whole document is one row; for the list in it, set pointer (--pointer) to ${pointer}`);
}

/** The lists of objects or of lists that a value holds, at any depth of objects. */
function listsIn(value: unknown, pointer: string): { pointer: string; length: number }[] {
  if (Array.isArray(value))
    return isRecord(value[0]) || Array.isArray(value[0]) ? [{ pointer, length: value.length }] : [];
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    listsIn(item, `${pointer}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`),
  );
}
