import { isDeepStrictEqual } from 'node:util';
import { limitsOf } from '../contract/limits.js';
import { keptJsonTexts } from '../contract/originals.js';
import type { Row } from '../contract/row.js';
import { parseJsonWithin } from './parse-json.js';

const QUIETLY = { limits: limitsOf({ nesting: Infinity }), warn: (): void => undefined };
const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;

/**
 * The JSON text that `holder[key]` was read from, if the value is still what that text gives. Only the text tells JSON's
 * `null` from a missing value, and a long number from a string.
 */
export function jsonTextOf(holder: object, key: string | number): string | undefined {
  const text = keptJsonTexts(holder)?.get(String(key));
  if (text === undefined) return undefined;
  return isDeepStrictEqual(parseJsonWithin(text, QUIETLY), (holder as Row)[key]) ? text : undefined;
}

/** Valid JSON on one line, with no space between its tokens. */
export const compactJson = (text: string): string => text.replace(STRING_OR_SPACE, '$1');
