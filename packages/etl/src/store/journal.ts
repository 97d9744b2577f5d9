import type { FileStatus, Filesystem } from '@crossmount/filesystem';
import { ignore } from '@crossmount/filesystem/support';
import type { Logger } from '../contract/run-context.js';
import type { ErrorRecord } from '../contract/run-record.js';
import { entriesOf } from './missing.js';

/** A line of `log.ndjson`. */
export interface LogEntry {
  time: string;
  level: keyof Logger;
  message: string;
  step?: string;
  data?: unknown;
}

/** A line of `rejected.ndjson`. */
export interface Rejection {
  step: string;
  stepId: string;
  error: ErrorRecord;
  /** The row as the step received it, or the text of a record that could not be parsed. */
  row: unknown;
  /** Where the row was read, as far as that is known. */
  source?: { uri?: string; line?: number; row?: number };
}

export type JournalName = 'log' | 'rejected';

const SEGMENT_SIZE = 1024 ** 2;

export async function segmentsOf(directory: Filesystem, name: JournalName): Promise<FileStatus[]> {
  const segments: FileStatus[] = [];
  for await (const entry of entriesOf(directory, `${name}/`))
    if (/^[\d-]+\.ndjson$/.test(entry.path.basename)) segments.push(entry);
  return segments;
}

/** Lines that are stored as numbered segments while a run goes on, since a bucket's files cannot grow. */
export class Journal {
  #pending = '';
  #count = 0;
  #isJoined = false;
  #flushing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly directory: Filesystem,
    private readonly name: JournalName,
    private readonly attempt: number,
  ) {}

  get isFull(): boolean {
    return this.#pending.length >= SEGMENT_SIZE;
  }

  add(line: string): void {
    this.#pending += `${line}\n`;
  }

  /** Lines that could not be stored wait for the next call. */
  flush(): Promise<void> {
    const flushed = this.#flushing.then(async () => {
      const text = this.#pending;
      if (text === '' || this.#isJoined) return;
      await this.directory.write(`${this.name}/${this.#nextSegment}`, text);
      this.#count++;
      this.#pending = this.#pending.slice(text.length);
    });
    this.#flushing = flushed.catch(ignore);
    return flushed;
  }

  /** Writes the whole file, and gives a function that removes the segments once the run's record says that it has ended. */
  async join(): Promise<() => Promise<unknown>> {
    // A flush from now on would move lines from one part of the whole to the other.
    this.#isJoined = true;
    await this.#flushing;
    const { directory, name } = this;
    const stored = this.#count > 0 || this.attempt > 1 ? await segmentsOf(directory, name) : [];
    // A write that seemed to fail may have been stored, and its lines are still pending.
    const segments = stored.filter(({ path }) => path.basename !== this.#nextSegment);
    const rest = this.#pending;
    async function* lines(): AsyncGenerator<Uint8Array | string> {
      for (const { path } of segments) yield* directory.readFrom(path);
      yield rest;
    }
    await directory.write(`${name}.ndjson`, lines());
    return async () => stored.length > 0 && directory.rm(`${name}/`, { recursive: true });
  }

  get #nextSegment(): string {
    return `${String(this.attempt).padStart(3, '0')}-${String(this.#count + 1).padStart(8, '0')}.ndjson`;
  }
}
