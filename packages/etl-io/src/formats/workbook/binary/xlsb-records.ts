import { recordTooLong } from '../../../contract/limits.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import type { Area } from '../../xlsx/references.js';
import type { Parts } from '../../xlsx/xml-parts.js';
import { shortRecord } from './cells.js';

const NO_TEXT = 0xffffffff;
const LONGEST_HEADER = 6;
/** What a record may hold beside its text. */
const SLACK = 1024 ** 2;
/** The most bytes that are visited between two pauses. */
const PIECE = 64 * 1024;

/** The record at hand in a part of an .xlsb. Offsets count from its start. */
export class BinaryRecord {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;

  u8(offset: number): number {
    return this.bytes.readUInt8(this.#place(offset, 1));
  }

  u16(offset: number): number {
    return this.bytes.readUInt16LE(this.#place(offset, 2));
  }

  u32(offset: number): number {
    return this.bytes.readUInt32LE(this.#place(offset, 4));
  }

  float(offset: number): number {
    return this.bytes.readDoubleLE(this.#place(offset, 8));
  }

  string(offset: number): string {
    const size = this.after(offset) - offset - 4;
    const start = this.#place(offset + 4, size);
    return this.bytes.toString('utf16le', start, start + size);
  }

  /** The offset that follows the string at `offset`. */
  after(offset: number): number {
    return offset + 4 + (this.u32(offset) === NO_TEXT ? 0 : this.u32(offset) * 2);
  }

  area(offset: number): Area {
    return {
      top: this.u32(offset) + 1,
      bottom: this.u32(offset + 4) + 1,
      left: this.u32(offset + 8),
      right: this.u32(offset + 12),
    };
  }

  #place(offset: number, size: number): number {
    if (this.start + offset + size > this.end) throw shortRecord();
    return this.start + offset;
  }
}

export type Visit = (id: number, record: BinaryRecord) => void;

/** Visits a part's records, and pauses after each piece with the count of bytes so far. */
export async function* recordSteps(parts: Parts, part: string, visit: Visit): AsyncGenerator<number> {
  const { limits } = parts.archive;
  const record = new BinaryRecord();
  let waiting: Uint8Array[] = [];
  let [held, needed, total] = [0, 0, 0];

  function visitWhole(bytes: Buffer): number {
    let at = 0;
    /** Seven bits a byte, while the eighth is set. */
    const number = (longest: number): number => {
      let value = 0;
      for (let count = 0, byte = 0x80; byte & 0x80 && count < longest; count++)
        value |= ((byte = bytes[at++] ?? 0) & 0x7f) << (7 * count);
      return value;
    };
    for (record.bytes = bytes; ; at = record.end) {
      const start = at;
      const id = number(2);
      const size = number(LONGEST_HEADER - 2);
      if (size > limits.recordSize * 2 + SLACK) throw recordTooLong(limits);
      record.start = at;
      record.end = at + size;
      needed = record.end - start;
      if (record.end > bytes.length) return start;
      visit(id, record);
    }
  }

  for await (const chunk of parts.bytes(part))
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = chunk.subarray(at, at + PIECE);
      waiting.push(piece);
      total += piece.length;
      if ((held += piece.length) < needed) continue;
      const bytes = Buffer.concat(waiting);
      const rest = bytes.subarray(visitWhole(bytes));
      [waiting, held] = [[rest], rest.length];
      yield total;
    }
  if (held > 0) throw damagedWorkbook(`${part} ends early`);
}

export async function scanRecords(parts: Parts, part: string, visit: Visit): Promise<void> {
  const steps = recordSteps(parts, part, visit);
  while (!(await steps.next()).done);
}
