import { Path } from '@crossmount/filesystem';
import { getIn, type KeyPath } from './nested-access.js';

function textAt(row: unknown, key: KeyPath): string | undefined {
  const value = getIn(row, key);
  const isText = ['string', 'number', 'bigint'].includes(typeof value) || value instanceof Path;
  return isText ? String(value) : undefined;
}

/**
 * For `filter`: the text at the key, or the row itself, matches the pattern.
 *
 * @example
 * ```ts
 * pipeline('invoices').read(rows).filter(matches(/^INV-/, 'number'));
 * ```
 */
export function matches(pattern: RegExp, key: KeyPath = []): (row: unknown) => boolean {
  // `search` keeps no place between calls, as `test` does for a global pattern.
  return (row) => (textAt(row, key)?.search(pattern) ?? -1) >= 0;
}

/**
 * For `filter`: the file name at the key, or the row itself, has one of the extensions, in any letter case.
 *
 * @example
 * ```ts
 * pipeline('pictures').read(table.list('s3://acme/uploads/')).filter(hasExtension(['jpg', 'png'], 'path'));
 * ```
 */
export function hasExtension(extensions: string | readonly string[], key: KeyPath = []): (row: unknown) => boolean {
  const endings = [extensions].flat().map((extension) => `.${extension.replace(/^\./, '').toLowerCase()}`);
  return (row) => endings.some((ending) => textAt(row, key)?.toLowerCase().endsWith(ending));
}
