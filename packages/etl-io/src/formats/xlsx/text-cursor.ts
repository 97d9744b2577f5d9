/** Takes a stream of text range by range, from its start to its end. */
export class TextCursor {
  readonly #pieces: AsyncIterator<string, unknown>;
  #piece = '';
  #pieceStart = 0;
  #position = 0;

  constructor(text: AsyncIterable<string>) {
    this.#pieces = text[Symbol.asyncIterator]();
  }

  get position(): number {
    return this.#position;
  }

  skipTo(position: number): void {
    this.#position = position;
  }

  async *until(end: number): AsyncGenerator<string> {
    while (this.#position < end) {
      const text = this.#piece.slice(this.#position - this.#pieceStart, end - this.#pieceStart);
      this.#position += text.length;
      if (text !== '') yield text;
      else if (!(await this.#advance())) return;
    }
  }

  async close(): Promise<void> {
    await this.#pieces.return?.();
  }

  async #advance(): Promise<boolean> {
    const next = await this.#pieces.next();
    this.#pieceStart += this.#piece.length;
    this.#piece = next.done ? '' : next.value;
    return !next.done;
  }
}
