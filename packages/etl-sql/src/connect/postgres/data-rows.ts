import { EventEmitter } from 'node:events';
import type { Client } from 'pg';

const [DATA_ROW, READY_FOR_QUERY] = [0x44, 0x5a];
/** A message's kind, and its length, which counts itself. */
const HEADER_BYTES = 5;

/** Runs of whole messages, in their order, and how many rows they are. */
export interface Taken {
  runs: Buffer[];
  count: number;
}

/** What the driver's declarations leave out. */
interface Listening {
  attachListeners(stream: EventEmitter): void;
}

/**
 * Stands between the socket and the driver, and can take out the messages that hold rows. The driver makes an event
 * of each, and a call into Node for each field, which took most of an export's time.
 */
export class DataRows {
  #taken: Taken | undefined;
  readonly #driver = new EventEmitter();
  /** The start of a message that is not whole yet, and the bytes that are awaited before another look. */
  #pieces: Buffer[] = [];
  #missing = 0;

  /** The client must not have connected yet. */
  constructor({ connection }: Client) {
    const listening = connection as unknown as Listening;
    const attach = listening.attachListeners.bind(listening);
    listening.attachListeners = (stream) => {
      attach(this.#driver);
      stream.on('data', (chunk: Buffer) => this.#receive(chunk)).on('end', () => this.#driver.emit('end'));
    };
  }

  /** Until the running statement ends, the driver sees no row. */
  divertTo(taken: Taken): void {
    this.#taken = taken;
  }

  #receive(chunk: Buffer): void {
    let rest = chunk;
    while (this.#pieces.length > 0 && rest.length > 0) {
      const piece = rest.subarray(0, this.#missing);
      rest = rest.subarray(piece.length);
      this.#pieces.push(piece);
      if ((this.#missing -= piece.length) === 0) this.#split(Buffer.concat(this.#pieces.splice(0)));
    }
    if (rest.length > 0) this.#split(rest);
  }

  /** The driver gets each other message at once, since its answer to one may divert the rows. */
  #split(bytes: Buffer): void {
    let start = 0;
    let at = 0;
    let size = HEADER_BYTES;
    for (; at + HEADER_BYTES <= bytes.length; at += size, size = HEADER_BYTES) {
      size = Math.max(1 + bytes.readUInt32BE(at + 1), HEADER_BYTES);
      if (at + size > bytes.length) break;
      if (this.#taken && bytes[at] === DATA_ROW) {
        this.#taken.count++;
        continue;
      }
      if (at > start) this.#taken?.runs.push(bytes.subarray(start, at));
      if (bytes[at] === READY_FOR_QUERY) this.#taken = undefined;
      start = at + size;
      this.#driver.emit('data', bytes.subarray(at, start));
    }
    if (at > start) this.#taken?.runs.push(bytes.subarray(start, at));
    if (at === bytes.length) return;
    this.#pieces = [bytes.subarray(at)];
    this.#missing = at + size - bytes.length;
  }
}
