import { damagedWorkbook } from '../../xlsx/problems.js';
import { shortRecord } from './cells.js';

export const BOF = 0x809;
export const EOF = 0x0a;
const CONTINUE = 0x3c;
const HEADER = 4;

/** Decodes the text of BIFF5, which is in a code page. BIFF8 has Unicode, and no such function. */
export type Decode = (bytes: Buffer) => string;

/** A place in the records of an .xls. Offsets count from the start of the record at hand. */
export class Records {
  id = 0;
  /** Where the record's content starts and ends in the stream. */
  start = 0;
  end = 0;
  /** Where the next text is read. */
  at = 0;

  constructor(
    private readonly stream: Buffer,
    readonly decode?: Decode,
  ) {}

  get length(): number {
    return this.end - this.start;
  }

  get position(): number {
    return this.start - HEADER;
  }

  moveTo(position: number): this {
    const { stream } = this;
    this.at = this.start = position + HEADER;
    this.end = this.start > stream.length ? Infinity : this.start + stream.readUInt16LE(position + 2);
    if (this.end > stream.length) throw damagedWorkbook('its records end early');
    this.id = stream.readUInt16LE(position);
    return this;
  }

  next(): number {
    return this.moveTo(this.end).id;
  }

  u8(offset: number): number {
    return this.stream.readUInt8(this.#place(offset, 1));
  }

  u16(offset: number): number {
    return this.stream.readUInt16LE(this.#place(offset, 2));
  }

  i32(offset: number): number {
    return this.stream.readInt32LE(this.#place(offset, 4));
  }

  float(offset: number): number {
    return this.stream.readDoubleLE(this.#place(offset, 8));
  }

  /** Text that starts with its length, in `lengthSize` bytes. */
  string(offset: number, lengthSize: 1 | 2): string {
    return this.characters(offset + lengthSize, lengthSize === 1 ? this.u8(offset) : this.u16(offset));
  }

  characters(offset: number, count: number): string {
    this.at = this.start + offset;
    if (!this.decode) return count === 0 && this.at === this.end ? '' : this.#unicode(count, true);
    const pieces: Buffer[] = [];
    for (let left = count; left > 0; left -= (pieces.at(-1) as Buffer).length) {
      if (this.at === this.end) this.#continue();
      pieces.push(this.stream.subarray(this.at, (this.at = Math.min(this.at + left, this.end))));
    }
    return this.decode(Buffer.concat(pieces));
  }

  /** Moves on to where the next shared string starts, and tells whether there is one. */
  seekShared(): boolean {
    while (this.at === this.end) {
      if (this.stream.readUInt16LE(this.end) !== CONTINUE) return false;
      this.next();
    }
    return true;
  }

  /** Passes a shared string, and gives its text if `keeps`. */
  shared(keeps: boolean): string {
    return this.#unicode(this.#take(2), keeps);
  }

  /** Text may run on through further records, each of which says anew whether a character takes one byte or two. */
  #unicode(count: number, keeps: boolean): string {
    let flags = this.#take(1);
    let trailing = (flags & 8 ? this.#take(2) * 4 : 0) + (flags & 4 ? this.#take(4) : 0);
    let text = '';
    for (let left = count; left > 0;) {
      if (this.at === this.end) flags = this.#take(1);
      const shift = flags & 1;
      const taken = Math.min(left, (this.end - this.at) >> shift);
      if (taken === 0 && this.at < this.end) throw shortRecord();
      if (keeps) text += this.stream.toString(shift ? 'utf16le' : 'latin1', this.at, this.at + (taken << shift));
      this.at += taken << shift;
      left -= taken;
    }
    while (trailing > this.end - this.at) {
      trailing -= this.end - this.at;
      this.#continue();
    }
    this.at += trailing;
    return text;
  }

  #take(size: number): number {
    if (this.at === this.end) this.#continue();
    const value = this.stream.readUIntLE(this.#place(this.at - this.start, size), size);
    this.at += size;
    return value;
  }

  #continue(): void {
    if (this.next() !== CONTINUE) throw shortRecord();
  }

  #place(offset: number, size: number): number {
    if (this.start + offset + size > this.end) throw shortRecord();
    return this.start + offset;
  }
}

/** The table of shared strings. Only their places are kept, outside the heap, and each is decoded when asked for. */
export class XlsStrings {
  #count = 0;
  /** For each string, the place of its record and its offset in that. */
  readonly #positions: Uint32Array;
  readonly #offsets: Uint16Array;
  readonly #records: Records;

  constructor(stream: Buffer, position: number) {
    const records = (this.#records = new Records(stream).moveTo(position));
    const stated = Math.min(records.i32(4) >>> 0, Math.floor(stream.length / 3));
    [this.#positions, this.#offsets] = [new Uint32Array(stated), new Uint16Array(stated)];
    for (records.at += 8; this.#count < stated && records.seekShared(); this.#count++) {
      this.#positions[this.#count] = records.position;
      this.#offsets[this.#count] = records.at - records.start;
      records.shared(false);
    }
  }

  get(index: number): string | undefined {
    if (!(index >= 0 && index < this.#count)) return undefined;
    this.#records.moveTo(this.#positions[index] as number).at += this.#offsets[index] as number;
    return this.#records.shared(true);
  }
}
