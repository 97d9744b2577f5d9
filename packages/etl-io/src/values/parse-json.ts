import { messageOf } from '@crossmount/filesystem/support';
import { RowError, shown } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import { type Limits, limitsOf, nestedTooDeep } from '../contract/limits.js';
import type { CommonOptions } from '../contract/options.js';
import { keepJsonText } from '../contract/originals.js';
import type { Row } from '../contract/row.js';
import { warner } from '../contract/warner.js';
import { exactNumber, isExtreme, SURE_DIGITS } from './exact-numbers.js';
import { keysIn, mostKeysIn } from './json-keys.js';

const MANY_DIGITS = SURE_DIGITS + 1;
const LARGE_EXPONENT = /\d[eE][-+]?\d{3,}(?:[\s,\]}]|$)/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[-+.\deE]*/g;

const isDigitOrPoint = (code: number): boolean => code <= 0x39 && code >= 0x2e && code !== 0x2f;

/** It looks at every 16th character, which takes a sixth of the time that a pattern does. */
function hasManyDigits(text: string): boolean {
  for (let last = MANY_DIGITS - 1; last < text.length;) {
    let run = 0;
    while (run < MANY_DIGITS && isDigitOrPoint(text.charCodeAt(last - run))) run++;
    if (run === MANY_DIGITS) return true;
    last += MANY_DIGITS - run;
  }
  return false;
}

/** What a parsed value shows of how its text needs to be checked. */
class Survey {
  keys = 0;
  hasNumbers = false;
  hasExtremes = false;

  add(value: unknown, limits: Limits, depth: number): void {
    if (typeof value === 'number') {
      this.hasNumbers = true;
      this.hasExtremes ||= isExtreme(value);
    }
    if (typeof value !== 'object' || value === null) return;
    if (depth > limits.nesting) throw nestedTooDeep(limits);
    if (Array.isArray(value)) for (const item of value) this.add(item, limits, depth + 1);
    else
      for (const key in value) {
        this.keys++;
        const item = (value as Row)[key];
        if (typeof item !== 'string') this.add(item, limits, depth + 1);
      }
  }
}

/**
 * Parses JSON without losing digits, as the readers do. An unsafe integer becomes a bigint, and a fraction too long for
 * a float stays text. `onWarning` is called for such a fraction, and for a key that an object repeats.
 *
 * @example
 * ```ts
 * parseJson('{"id": 9007199254740993}'); // { id: 9007199254740993n }
 * ```
 */
export function parseJson(text: string, options: Pick<CommonOptions, 'onWarning'> = {}): unknown {
  return parseJsonWithin(text, { limits: limitsOf(), warn: warner(options, undefined) }, false);
}

/** `parseJson` within a reader's limits, and with its warnings. A long fraction is written back as the number that it was. */
export function parseJsonWithin(
  text: string,
  { limits, warn }: Pick<ReadContext, 'limits' | 'warn'>,
  keepsTexts = true,
): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new RowError(`it is not valid JSON: ${messageOf(cause)}`, { cause });
  }
  const survey = new Survey();
  survey.add(value, limits, 1);
  if (survey.keys !== mostKeysIn(text)) warnOfRepeatedKeys(text, warn);
  const mayLoseDigits = survey.hasNumbers && (hasManyDigits(text) || (survey.hasExtremes && LARGE_EXPONENT.test(text)));
  return mayLoseDigits ? withExactNumbers(text, value, warn, keepsTexts) : value;
}

function warnOfRepeatedKeys(text: string, warn: ReadContext['warn']): void {
  for (const { key, isRepeated } of keysIn(text))
    if (isRepeated) warn(`an object has the key ${shown(key)} more than once, and only its last value is kept`);
}

function withExactNumbers(text: string, rounded: unknown, warn: ReadContext['warn'], keepsTexts: boolean): unknown {
  // Marks a number that travels through `JSON.parse` as text. No file can know it.
  const mark = crypto.randomUUID();
  const exact: { number: unknown; token: string }[] = [];
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    if (token.startsWith('"') || !(hasManyDigits(token) || LARGE_EXPONENT.test(token))) return token;
    const number = exactNumber(token, warn);
    return typeof number === 'number' ? token : `"${mark}${exact.push({ number, token }) - 1}"`;
  });
  if (exact.length === 0) return rounded;
  return JSON.parse(marked, function (this: object, key, item: unknown) {
    const found = typeof item === 'string' && item.startsWith(mark) && exact[Number(item.slice(mark.length))];
    if (!found) return item;
    if (keepsTexts && typeof found.number === 'string') keepJsonText(this, key, found.token);
    return found.number;
  });
}
