import { DEFLATED, type Entry, FIXED, FLAG, MAX_16, MAX_32, SIGNATURE, ZIP64_FIELD } from './layout.js';

const PLAIN_VERSION = 20;
const ZIP64_VERSION = 45;
/** A Unix origin, without which Info-ZIP takes a UTF-8 name for a DOS one. */
const MADE_ON_UNIX = 3 << 8;
const REGULAR_FILE = 0o100644 * 0x10000;

type Field = readonly [width: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields)
    at = width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width);
  return bytes;
}

/** The fields that a local header and an index record share, with the sizes left at 0. */
function sharedFields(rawName: Buffer, modified: Date, crc: number): Field[] {
  const time = (modified.getHours() << 11) | (modified.getMinutes() << 5) | (modified.getSeconds() >> 1);
  const year = Math.max(0, modified.getFullYear() - 1980);
  const date = (year << 9) | ((modified.getMonth() + 1) << 5) | modified.getDate();
  const flags = FLAG.descriptor | FLAG.utf8;
  return [
    [2, PLAIN_VERSION],
    [2, flags],
    [2, DEFLATED],
    [2, time],
    [2, date],
    [4, crc],
    [8, 0],
    [2, rawName.length],
    [2, 0],
  ];
}

/** It has no zip64 field, as the size is not known yet and Excel refuses a needless one. */
export function localHeader(name: string, modified: Date): Buffer {
  const rawName = Buffer.from(name);
  return Buffer.concat([record([4, SIGNATURE.local], ...sharedFields(rawName, modified, 0)), rawName]);
}

/** What is known of a member once it is packed. */
export interface Packed {
  crc: number;
  size: number;
  packedSize: number;
}

export function dataDescriptor({ crc, size, packedSize }: Packed): Buffer {
  const width = Math.max(size, packedSize) >= MAX_32 ? 8 : 4;
  return record([4, SIGNATURE.descriptor], [4, crc], [width, packedSize], [width, size]);
}

export function newEntry(name: string, modified: Date, offset: number, { crc, size, packedSize }: Packed): Entry {
  const rawName = Buffer.from(name);
  const header = Buffer.alloc(FIXED.central);
  record([4, SIGNATURE.central], [2, MADE_ON_UNIX | ZIP64_VERSION], ...sharedFields(rawName, modified, crc)).copy(
    header,
  );
  header.writeUInt32LE(REGULAR_FILE, 38);
  return { name, size, packedSize, offset, header, rawName, extra: Buffer.alloc(0), comment: Buffer.alloc(0) };
}

export function indexRecord(entry: Entry): Buffer {
  const header = Buffer.from(entry.header);
  const wide: Field[] = [];
  const put = (value: number, position: number): void => {
    header.writeUInt32LE(Math.min(value, MAX_32), position);
    if (value >= MAX_32) wide.push([8, value]);
  };
  put(entry.size, 24);
  put(entry.packedSize, 20);
  put(entry.offset, 42);
  const zip64 = wide.length > 0 ? record([2, ZIP64_FIELD], [2, wide.length * 8], ...wide) : Buffer.alloc(0);
  if (wide.length > 0) header.writeUInt16LE(Math.max(header.readUInt16LE(6), ZIP64_VERSION), 6);
  header.writeUInt16LE(zip64.length + entry.extra.length, 30);
  return Buffer.concat([header, entry.rawName, zip64, entry.extra, entry.comment]);
}

/** What follows an index of `count` records and `size` bytes that lies at `offset`. */
export function endRecords(count: number, offset: number, size: number, comment: Uint8Array): Buffer {
  const shortCount: Field = [2, Math.min(count, MAX_16)];
  const place: Field[] = [size, offset].map((value) => [4, Math.min(value, MAX_32)]);
  const end = record([4, SIGNATURE.end], [4, 0], shortCount, shortCount, ...place, [2, comment.length]);
  if (count < MAX_16 && size < MAX_32 && offset < MAX_32) return Buffer.concat([end, comment]);
  return Buffer.concat([
    record([4, SIGNATURE.end64], [8, FIXED.end64 - 12], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [8, 0]),
    record([8, count], [8, count], [8, size], [8, offset]),
    record([4, SIGNATURE.locator], [4, 0], [8, offset + size], [4, 1]),
    end,
    comment,
  ]);
}
