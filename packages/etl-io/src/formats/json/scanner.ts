import { RowError } from '../../contract/errors.js';
import { type Limits, nestedTooDeep, recordTooLong } from '../../contract/limits.js';

const [LF, SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x0a, 0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** A step that pauses whenever it needs the next piece of text. */
export type Scanning<T> = Generator<void, T, void>;

/**
 * Finds where JSON values end, so that `JSON.parse` can take them one by one. That is several times as fast as the
 * streaming parsers, which build the values themselves; docs/benchmark.md has the figures.
 */
export class JsonScanner {
  line = 1;
  /** The piece being read. */
  text = '';
  #at = 0;
  #isLast = false;
  #depth = 0;
  #inString = false;

  constructor(private readonly limits: Limits) {}

  /** Gives the next piece, or nothing at the end. */
  feed(text: string | undefined): void {
    // An escape at the end of a piece has moved the place into the next.
    this.#at = Math.max(0, this.#at - this.text.length);
    this.text = text ?? '';
    this.#isLast = text === undefined;
  }

  /** The next character after white space, which stays unread. It is empty at the end, and `undefined` for now. */
  tryPeek(): string | undefined {
    const { text } = this;
    for (; this.#at < text.length; this.#at++) {
      const code = text.charCodeAt(this.#at);
      if (code === LF) this.line++;
      else if (code !== SPACE && code !== 0x0d && code !== 0x09) return text[this.#at];
    }
    return this.#isLast ? '' : undefined;
  }

  *peek(): Scanning<string> {
    for (;;) {
      const character = this.tryPeek();
      if (character !== undefined) return character;
      yield;
    }
  }

  skipCharacter(): void {
    this.#at++;
  }

  /** The text of the value that starts here, if it ends in this piece. If not, nothing is read. */
  tryValue(): string | undefined {
    const [start, line] = [this.#at, this.line];
    if (this.#scan()) return this.#checked(this.text.slice(start, this.#at), line);
    [this.#at, this.line, this.#depth, this.#inString] = [start, line, 0, false];
    return undefined;
  }

  /** The text of the value that starts here. One that is not kept may have any size. */
  *value(keep = true): Scanning<string> {
    const { line } = this;
    let kept = '';
    for (let start = this.#at; ; start = 0) {
      const hasEnded = this.#scan();
      if (keep) kept = this.#checked(kept + this.text.slice(start, this.#at), line);
      if (hasEnded || (this.#isLast && this.#depth === 0 && !this.#inString)) return kept;
      if (this.#isLast) throw new RowError('the text ends inside this value; the file may be cut short', { line });
      yield;
    }
  }

  #checked(value: string, line: number): string {
    if (value.length <= this.limits.recordSize) return value;
    throw recordTooLong(this.limits, line, ' (for a list inside a document, set pointer)');
  }

  /** Moves to the end of the value or of the piece, and says whether it was the value's. */
  #scan(): boolean {
    const { text } = this;
    let [at, depth, inString] = [this.#at, this.#depth, this.#inString];
    let hasEnded = false;
    while (at < text.length && !hasEnded) {
      let code = text.charCodeAt(at++);
      if (inString) {
        while (code > QUOTE && code !== BACKSLASH && at < text.length) code = text.charCodeAt(at++);
        if (code === QUOTE) [inString, hasEnded] = [false, depth === 0];
        else if (code === BACKSLASH) at++;
        else if (code === LF) throw new RowError('a string is not closed on its line', { line: this.line });
      } else if (code === QUOTE) inString = true;
      else if (code === OPEN_OBJECT || code === OPEN_LIST) {
        if (++depth > this.limits.nesting) throw nestedTooDeep(this.limits, this.line);
      } else if (depth > 0) {
        if (code === CLOSE_OBJECT || code === CLOSE_LIST) hasEnded = --depth === 0;
        else if (code === LF) this.line++;
      } else if (code <= SPACE || code === COMMA || code === COLON || code === CLOSE_OBJECT || code === CLOSE_LIST) {
        hasEnded = true;
        at--;
      }
    }
    [this.#at, this.#depth, this.#inString] = [at, depth, inString];
    return hasEnded;
  }
}
