import { invalid } from '@crossmount/filesystem/support';
import iconv from 'iconv-lite';
import { shown } from '../shown.js';

const SPELT_OUT: Partial<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
};
const HTML: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  throw new TypeError(`expected text, not ${shown(value)}`);
}

export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new TypeError(`expected a list, not ${shown(value)}`);
}

/**
 * Makes text safe in HTML, between tags and in a quoted attribute.
 *
 * @example
 * ```ts
 * escapeHtml('Fish & <b>chips</b>'); // 'Fish &amp; &lt;b&gt;chips&lt;/b&gt;'
 * ```
 */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => HTML[character] ?? character);

/** Latin letters lose their accents. Other scripts stay, as dropping them would give many titles one slug. */
export function slugify(text: string, separator: string): string {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<=\p{sc=Latin})\p{M}+|['’]/gu, '')
    .replace(/[ßæœøđðþłı]/g, (letter) => SPELT_OUT[letter] ?? letter)
    .normalize();
  return plain.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join(separator) ?? '';
}

/** `example.com:8080` has a port, not a protocol, and `/about` has no host to put one before. */
export function withProtocol(url: string, protocol: string): string {
  const text = url.trim();
  if (text === '' || /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))|^tel:|^\/(?!\/)/i.test(text)) return text;
  return `${protocol.replace(/:\/*$/, '')}://${text.replace(/^\/\//, '')}`;
}

function requireCharset(charset: string): void {
  if (!iconv.encodingExists(charset))
    throw invalid(`there is no charset ${shown(charset)}; give one such as windows-1252`);
}

// iconv-lite puts a stand-in for what it cannot convert, so each way is checked.

export function encoder(charset: string): (text: string) => Uint8Array {
  requireCharset(charset);
  return (text) => {
    const bytes = iconv.encode(text, charset);
    if (iconv.decode(bytes, charset) !== text)
      throw new RangeError(`${shown(text)} has a character that ${charset} lacks`);
    return bytes;
  };
}

export function decoder(charset: string): (value: unknown) => string {
  requireCharset(charset);
  return (value) => {
    if (!(value instanceof Uint8Array)) throw new TypeError(`expected bytes, not ${shown(value)}`);
    const text = iconv.decode(Buffer.from(value), charset);
    const isExact = !text.includes('\ufffd') || (/^utf/i.test(charset) && iconv.encode(text, charset).equals(value));
    if (!isExact) throw new RangeError(`the bytes are not ${charset}`);
    return text;
  };
}

/** The values of `^a^,^b^`, which is how SugarCRM stores a multi-enum, or of `a|b`. */
export function enumValues(value: unknown): string[] {
  if (Array.isArray(value)) return value.map(textOf);
  const text = textOf(value);
  return (/^\^.*\^$/s.test(text) ? text.slice(1, -1).split('^,^') : text.split('|')).filter((each) => each !== '');
}

export function multiEnum(values: readonly string[]): string {
  const stray = values.find((value) => value.includes('^'));
  if (stray !== undefined) throw new RangeError(`${shown(stray)} has a ^, which a multi-enum cannot hold`);
  return values.map((value) => `^${value}^`).join();
}
