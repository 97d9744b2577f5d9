import { getIn } from './nested-access.js';
import { shown } from './shown.js';

const PLACEHOLDER = /\{([^{}]+?)(\*?)\}/g;

/**
 * Fills `{name}` and `{a.b}` with a row's values, each of which has to be one segment of a path. `{name*}` may be
 * several. None can lead elsewhere.
 */
export function fillPath(template: string, row: unknown, encode: (segment: string) => string): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string, isDeep: string) => {
    const value = getIn(row, name) ?? getIn(row, name.split('.'));
    const isText = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
    const segments = !isText ? [''] : isDeep ? String(value).split('/') : [String(value)];
    const encoded = segments.map(encode);
    if (encoded.some((segment) => /^\.{0,2}$|[/\\\p{Cc}]/u.test(segment)))
      throw new TypeError(`${shown(value)} cannot stand for ${placeholder} in a path`);
    return encoded.join('/');
  });
}
