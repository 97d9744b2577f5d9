import { ignore } from '@crossmount/filesystem/support';
import { printable } from './format.js';
import { Passwords } from './passwords.js';
import { type Column, renderTable } from './table.js';

const FLUSH_SIZE = 32 * 1024;

/** Whoever was reading standard output has had enough, as `head` does. */
export class ClosedPipe extends Error {}

const takesColour = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

const styled = (stream: NodeJS.WriteStream, code: number, text: string): string =>
  takesColour(stream) ? `\x1b[${code}m${text}\x1b[0m` : text;

/** Standard output for data, and standard error for all else. */
export class Terminal {
  /** They are kept out of standard error. */
  readonly passwords = new Passwords();
  #pending = '';
  #flushTimer: NodeJS.Immediate | undefined;
  #failure: Error | undefined;
  #hasStatus = false;
  #lastError: Promise<unknown> | undefined;
  readonly #waiting = new Set<(error: Error) => void>();

  /** Once the signal fires, nothing waits for a reader that has stopped reading. */
  constructor(signal: AbortSignal) {
    signal.addEventListener('abort', () => this.#waiting.forEach((end) => end((this.#failure ??= new ClosedPipe()))));
    // A failed write is reported to its callback; the event would only crash the process.
    process.stdout.on('error', ignore);
  }

  get isInteractive(): boolean {
    return process.stdout.isTTY && process.stdin.isTTY;
  }

  get showsStatus(): boolean {
    return process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  /** A name on a line of its own: exact for a program, and escaped for a person. */
  nameLine(name: string): string {
    return `${process.stdout.isTTY ? printable(name) : name}\n`;
  }

  /** Queues text, which goes out in one write when the program next waits for anything. */
  print(text: string): void {
    this.#pending += text;
    this.#flushTimer ??= setImmediate(() => void this.flush().catch(ignore));
  }

  /** Like `print`, but waits for a slow reader, and throws once there is none. */
  async write(text: string): Promise<void> {
    this.print(text);
    if (this.#pending.length >= FLUSH_SIZE || this.#failure || process.stdout.writableNeedDrain) await this.flush();
  }

  async writeTable(columns: readonly Column[], rows: readonly string[][]): Promise<void> {
    await this.write(await renderTable(columns, rows, (title) => styled(process.stdout, 1, title)));
  }

  async writeBytes(bytes: Uint8Array | string): Promise<void> {
    if (process.stdout.isTTY) this.clearStatus();
    if (!this.#failure) {
      const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
        const end = (outcome?: Error | null): void => {
          this.#waiting.delete(end);
          resolve(outcome);
        };
        this.#waiting.add(end);
        process.stdout.write(bytes, end);
      });
      if (error)
        this.#failure ??=
          error.code === 'EPIPE' ? new ClosedPipe() : new Error(`Cannot write to standard output: ${error.message}`);
    }
    if (this.#failure) throw this.#failure;
  }

  /** Waits until all that was printed has been taken. */
  async flush(): Promise<void> {
    clearImmediate(this.#flushTimer);
    this.#flushTimer = undefined;
    const text = this.#pending;
    this.#pending = '';
    if (text !== '' || this.#failure || process.stdout.writableLength > 0) await this.writeBytes(text);
  }

  note(message: string): void {
    this.writeError(`${printable(message)}\n`);
  }

  warn(message: string): void {
    this.writeError(`${styled(process.stderr, 33, 'warning:')} ${printable(message)}\n`);
  }

  error(message: string): void {
    this.writeError(`${styled(process.stderr, 31, 'error:')} ${printable(message)}\n`);
  }

  writeError(text: string): void {
    this.clearStatus();
    if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', ignore);
    this.#lastError = new Promise((resolve) => process.stderr.write(this.passwords.hide(text), resolve));
  }

  /** Waits until standard error has taken all that it was given. */
  async settled(): Promise<void> {
    await this.#lastError;
  }

  /** Shows one line that the next replaces. */
  setStatus(line: string): void {
    this.#hasStatus = true;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clearStatus(): void {
    if (this.#hasStatus) process.stderr.write('\r\x1b[K');
    this.#hasStatus = false;
  }
}
