import type { ReadContext } from '../../contract/format.js';
import { isRecord, type Row, rowBuilder } from '../../contract/row.js';
import { escapeRegExp } from '../../support/escape-regexp.js';
import { exactNumber, isExtreme, SURE_DIGITS } from '../../values/exact-numbers.js';
import { parseJsonWithin } from '../../values/parse-json.js';

const LONGEST_TEXT = 4096;
const MOST_KEYS = 64;
/** The misses, beyond the hits, after which the pattern is given up. */
const PATIENCE = 100;

const SPACE = String.raw`[ \t\r\n]*`;
const PLAIN = String.raw`[^"\\\0-\x1f]*`;
const ESCAPED = String.raw`"${PLAIN}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${PLAIN})+"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?`;
/** Two groups: plain text, or any other token. No value matches in two ways, so a failure takes linear time. */
const VALUE = `(?:"(${PLAIN})"|(${NUMBER}|true|false|null|${ESCAPED}))`;

/**
 * `parseJsonWithin` for the records of one file. Most have the keys of the first and nothing nested, and one pattern reads
 * those in 0.8 of the time of `JSON.parse`. A match also spares the searches for repeated keys and long numbers.
 */
export class RecordParser {
  #usual: { pattern: RegExp; build: (values: readonly unknown[]) => Row } | undefined;
  #credit = PATIENCE;

  constructor(private readonly context: ReadContext) {}

  parse(text: string): unknown {
    if (this.#credit <= 0 || text.length > LONGEST_TEXT) return parseJsonWithin(text, this.context);
    const match = this.#usual?.pattern.exec(text);
    if (this.#usual && match) {
      this.#credit++;
      const values: unknown[] = [];
      for (let group = 1; group < match.length; group += 2)
        values.push(match[group] ?? this.#valueOf(match[group + 1] as string));
      return this.#usual.build(values);
    }
    this.#credit--;
    const value = parseJsonWithin(text, this.context);
    if (!this.#usual && isFlat(value))
      this.#usual = { pattern: patternOf(Object.keys(value)), build: rowBuilder(Object.keys(value)) };
    return value;
  }

  #valueOf(token: string): unknown {
    switch (token[0]) {
      case '"':
        return JSON.parse(token);
      case 't':
        return true;
      case 'f':
        return false;
      case 'n':
        return null;
    }
    const number = Number(token);
    const isSure = token.length <= SURE_DIGITS && (token === '0' || !isExtreme(number));
    return isSure ? number : exactNumber(token, this.context.warn);
  }
}

function isFlat(value: unknown): value is Row {
  if (!isRecord(value)) return false;
  const items = Object.values(value);
  return (
    items.length > 0 && items.length <= MOST_KEYS && items.every((item) => typeof item !== 'object' || item === null)
  );
}

function patternOf(keys: readonly string[]): RegExp {
  const members = keys.map((key) => `${SPACE}${escapeRegExp(JSON.stringify(key))}${SPACE}:${SPACE}${VALUE}${SPACE}`);
  return new RegExp(`^\\{${members.join()}\\}$`);
}
