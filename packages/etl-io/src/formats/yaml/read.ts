import type { RowBatch } from '../../contract/batch.js';
import { placed, RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { recordTooLong } from '../../contract/limits.js';
import type { Row } from '../../contract/row.js';
import { decodeText } from '../../text/decode.js';
import { LineSplitter } from '../../text/line-splitter.js';
import { Batcher, countLineEnds, parseText, type TextParser } from '../../text/parse-text.js';
import { leadsNowhere, pointerKeys, suggestPointer } from '../json/pointer.js';
import { ValueRows } from '../json/value-rows.js';
import { Anchors } from './anchors.js';
import { keysOfRows, parseYaml } from './parse.js';

export function readYaml(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const batcher = new Batcher();
  return parseText(decodeText(input, context), new YamlDocuments(context, batcher), batcher);
}

/** A document that is a list is parsed item by item, as the library holds all that it is given. Any other is one record. */
class YamlDocuments implements TextParser {
  readonly #lines: LineSplitter;
  readonly #values: ValueRows;
  readonly #keys: string[];
  #text = '';
  #firstLine = 1;
  /** What starts each item of the present document: `null` if it is no list, and `undefined` before its content. */
  #itemStart: RegExp | null | undefined;
  #anchors = new Anchors();
  #rowCount = 0;
  #lastDocument: unknown;

  constructor(
    private readonly context: ReadContext,
    private readonly batcher: Batcher,
  ) {
    this.#lines = new LineSplitter(context.limits, (text, line) => this.#takeLine(text, line));
    this.#values = new ValueRows(context, batcher);
    this.#keys = pointerKeys(context.options.pointer);
  }

  push(text: string): void {
    this.#lines.push(text);
  }

  end(): void {
    this.#lines.end();
    this.#flush();
    if (this.#rowCount === 1) suggestPointer(this.#lastDocument, this.context);
  }

  lineReached(): number {
    return this.#lines.lineReached();
  }

  #takeLine(line: string, number: number): void {
    const marker = /^(?:---|\.\.\.)(?:\s+|$)/.exec(line)?.[0];
    if (marker) {
      this.#flush();
      [this.#itemStart, this.#anchors] = [undefined, new Anchors()];
    }
    const text = line.slice(marker?.length);
    if (this.#itemStart === undefined) {
      if (/^\s*(?:#|$)|^%/.test(text)) return;
      const indent = this.#keys.length === 0 ? /^( *)-(?:\s|$)/.exec(text)?.[1] : undefined;
      this.#itemStart = indent === undefined ? null : new RegExp(`^${indent}-(?:\\s|$)`);
    } else if (this.#itemStart?.test(text)) this.#flush();
    if (this.#text === '') this.#firstLine = number;
    this.#text += `${text}\n`;
    const { limits } = this.context;
    if (this.#text.length + this.#anchors.size > limits.recordSize) throw recordTooLong(limits, this.#firstLine);
  }

  #flush(): void {
    const [text, line] = [this.#text, this.#firstLine];
    if (text === '') return;
    this.#text = '';
    try {
      const earlier = this.#anchors.textBefore(text);
      const values = this.#itemStart ? this.#item(earlier, text) : this.#document(text);
      let keys: string[][] | undefined;
      values.forEach((value, index) => {
        const keysOf = (): string[] =>
          (keys ??= keysOfRows(earlier + text, this.#keys)).at(index - values.length) ?? [];
        this.#values.add(value, text, line, keysOf);
        this.#rowCount++;
      });
    } catch (error) {
      if (!this.#itemStart) throw error instanceof RowError ? placed(error, { line }) : error;
      this.batcher.reject(error, line, text);
    }
  }

  /** `earlier` holds the items whose anchors it refers to. */
  #item(earlier: string, text: string): unknown[] {
    const names: string[] = [];
    const items = parseYaml(earlier + text, this.#firstLine - countLineEnds(earlier), this.context, (name, offset) => {
      if (offset >= earlier.length) names.push(name);
    }) as unknown[];
    this.#anchors.define(names, text);
    return items.slice(-1);
  }

  #document(text: string): unknown[] {
    let value = parseYaml(text, this.#firstLine, this.context);
    for (const key of this.#keys) {
      const names = typeof value === 'object' && value !== null ? Object.keys(value) : [];
      if (!names.includes(key)) throw leadsNowhere(key, names);
      value = (value as Row)[key];
    }
    if (typeof value === 'string') throw new RowError(`expected a list or a map, not the text ${shown(value)}`);
    this.#lastDocument = value;
    return Array.isArray(value) ? value : value === null ? [] : [value];
  }
}
