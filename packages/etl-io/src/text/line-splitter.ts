import { type Limits, recordTooLong } from '../contract/limits.js';
import type { TextParser } from './parse-text.js';

/** Splits at LF, CRLF and CR. */
export class LineSplitter implements TextParser {
  #line = 1;
  #pending = '';
  #endedInCr = false;

  constructor(
    private readonly limits: Limits,
    private readonly take: (text: string, line: number) => void,
  ) {}

  push(piece: string): void {
    if (piece === '') return;
    const text = this.#endedInCr && piece.startsWith('\n') ? piece.slice(1) : piece;
    this.#endedInCr = piece.endsWith('\r');
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = this.#pending + lines[0];
    this.#pending = lines.pop() as string;
    for (const line of lines) this.take(this.#checked(line), this.#line++);
    this.#checked(this.#pending);
  }

  end(): void {
    if (this.#pending !== '') this.take(this.#pending, this.#line);
  }

  lineReached(): number {
    return this.#line;
  }

  #checked(text: string): string {
    if (text.length > this.limits.recordSize) throw recordTooLong(this.limits, this.#line);
    return text;
  }
}

/** The text after its first lines. */
export async function* afterLines(texts: AsyncIterable<string>, count: number): AsyncGenerator<string> {
  let endedInCr = false;
  for await (const text of texts) {
    if (text === '') continue;
    const lineEnd = /\r\n?|\n/g;
    let start: number = (lineEnd.lastIndex = endedInCr && text.startsWith('\n') ? 1 : 0);
    for (; count > 0 && lineEnd.test(text); count--) start = lineEnd.lastIndex;
    endedInCr = text.endsWith('\r') && start === text.length;
    if (count === 0) yield text.slice(start);
  }
}
