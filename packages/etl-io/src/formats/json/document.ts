import { RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Batcher, TextParser } from '../../text/parse-text.js';
import { topKeysIn } from '../../values/json-keys.js';
import { parseJsonWithin } from '../../values/parse-json.js';
import { leadsNowhere, pointerKeys, suggestPointer } from './pointer.js';
import { RecordParser } from './record-parser.js';
import { JsonScanner, type Scanning } from './scanner.js';
import { ValueRows } from './value-rows.js';

/** Reads the list of a JSON document, at its top or at a pointer. Documents may follow one another, as an API's pages do. */
export class JsonDocument implements TextParser {
  readonly #scanner: JsonScanner;
  readonly #records: RecordParser;
  readonly #values: ValueRows;
  readonly #steps: Scanning<void>;

  constructor(
    private readonly context: ReadContext,
    private readonly batcher: Batcher,
  ) {
    this.#scanner = new JsonScanner(context.limits);
    this.#records = new RecordParser(context);
    this.#values = new ValueRows(context, batcher);
    this.#steps = this.#document(pointerKeys(context.options.pointer));
  }

  push(text: string): void {
    this.#scanner.feed(text);
    this.#steps.next();
  }

  end(): void {
    this.#scanner.feed(undefined);
    this.#steps.next();
  }

  lineReached(): number {
    return this.#scanner.line;
  }

  *#document(keys: string[]): Scanning<void> {
    const first = yield* this.#scanner.peek();
    let [count, last]: [number, unknown] = [0, undefined];
    for (let next = first; next !== ''; next = yield* this.#scanner.peek()) {
      if (count++ > 0 && next !== first) throw this.#unexpected('the end of the document', next);
      if (next !== '{' && next !== '[') throw this.#unexpected('a list or an object', next);
      last = yield* this.#descend(keys);
    }
    if (count === 1) suggestPointer(last, this.context);
  }

  /** Reads the value that starts here, and takes as rows what `keys` lead to in it. Gives that if it is no list. */
  *#descend([key, ...rest]: string[]): Scanning<unknown> {
    const scanner = this.#scanner;
    const opener = yield* scanner.peek();
    if (key === undefined) return opener === '[' ? yield* this.#list() : yield* this.#loneValue();
    const closer = opener === '[' ? ']' : '}';
    const seen: string[] = [];
    let isFound = false;
    if (opener === '[' || opener === '{') {
      scanner.skipCharacter();
      for (let index = 0; (yield* scanner.peek()) !== closer; index++) {
        if (index > 0) yield* this.#expect(',');
        const name = opener === '[' ? String(index) : yield* this.#key();
        if (name === key) yield* this.#descend(rest);
        else yield* this.#value(false);
        isFound ||= name === key;
        if (seen.length < 12) seen.push(name);
      }
      scanner.skipCharacter();
    }
    if (isFound) return undefined;
    throw leadsNowhere(key, seen);
  }

  *#list(): Scanning<void> {
    const scanner = this.#scanner;
    scanner.skipCharacter();
    for (let isFirst = true; ; isFirst = false) {
      const next = scanner.tryPeek() ?? (yield* scanner.peek());
      if (next === ']') return scanner.skipCharacter();
      if (!isFirst) {
        if (next !== ',') throw this.#unexpected('a comma or ]', next);
        scanner.skipCharacter();
      }
      if (scanner.tryPeek() === undefined) yield* scanner.peek();
      const { line } = scanner;
      this.#take(scanner.tryValue() || (yield* this.#value()), line);
    }
  }

  *#loneValue(): Scanning<unknown> {
    const { line } = this.#scanner;
    const text = yield* this.#value();
    return text === 'null' ? undefined : this.#take(text, line);
  }

  #take(text: string, line: number): unknown {
    try {
      const value = this.#records.parse(text);
      this.#values.add(value, text, line, topKeysIn);
      return value;
    } catch (error) {
      this.batcher.reject(error, line, text);
      return undefined;
    }
  }

  *#value(keep = true): Scanning<string> {
    const next = yield* this.#scanner.peek();
    if (next <= ' ' || ',:]}'.includes(next)) throw this.#unexpected('a value', next);
    return yield* this.#scanner.value(keep);
  }

  *#key(): Scanning<string> {
    const next = yield* this.#scanner.peek();
    if (next !== '"') throw this.#unexpected('a name in double quotes', next);
    const key = parseJsonWithin(yield* this.#scanner.value(), this.context) as string;
    yield* this.#expect(':');
    return key;
  }

  *#expect(wanted: string): Scanning<void> {
    const next = yield* this.#scanner.peek();
    if (next !== wanted) throw this.#unexpected(shown(wanted), next);
    this.#scanner.skipCharacter();
  }

  #unexpected(wanted: string, found: string): RowError {
    const what = found === '' ? 'the text ends; the file may be cut short' : `found ${shown(found)}`;
    return new RowError(`it is not valid JSON: expected ${wanted}, but ${what}`);
  }
}
