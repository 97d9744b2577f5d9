import { unsupported } from '@crossmount/filesystem/support';
import { isUtf8 } from 'node:buffer';
import { RowError, shown } from '../../contract/errors.js';
import type { SeekableInput } from '../../contract/input.js';
import { type Limits, pastLimit } from '../../contract/limits.js';
import { asBuffer } from '../../support/bytes.js';
import { damagedZip, type Entry, FIXED, MAX_16, MAX_32, SIGNATURE, ZIP64_FIELD } from './layout.js';

/** Enough for the end records behind the longest comment. */
const TAIL = 128 * 1024;

const CP437_UPPER_HALF =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** A zip whose index has been read. */
export interface Archive {
  readonly input: SeekableInput;
  readonly limits: Limits;
  readonly entries: readonly Entry[];
  /** Where the members end. */
  readonly indexOffset: number;
  readonly comment: Buffer;
}

interface IndexPlace {
  offset: number;
  size: number;
  count: number;
  /** The bytes before the zip proper, as in a self-extracting one, which its offsets leave out. */
  lead: number;
}

export async function openArchive(source: SeekableInput, limits: Limits): Promise<Archive> {
  const tailOffset = Math.max(0, source.size - TAIL);
  const tail = asBuffer(source.size === 0 ? new Uint8Array() : await source.read(tailOffset, source.size - tailOffset));
  const input = withTail(source, tail);
  const end = findEnd(tail);
  if (end === -1) {
    if (source.size > 0 && asBuffer(await input.read(0, 2)).toString() === 'PK') throw damagedZip('it has no index');
    throw new RowError(source.size === 0 ? 'it is empty, so it is not a zip file' : 'it is not a zip file');
  }

  const place = await locateIndex(input, tail, end);
  if (place.size > limits.blockSize) throw pastLimit('blockSize', `the zip's index takes ${place.size} bytes`);
  const entries = parseIndex(asBuffer(await input.read(place.offset, place.size)), place);
  // Writers that know no zip64 let the count wrap.
  if ((entries.length - place.count) % (MAX_16 + 1) !== 0) throw damagedZip('its index lacks members');
  const comment = tail.subarray(end + FIXED.end, end + FIXED.end + tail.readUInt16LE(end + 20));
  return { input, limits, entries, indexOffset: place.offset, comment };
}

/** Serves what has been read already, so that a small zip costs one request. */
function withTail(source: SeekableInput, tail: Buffer): SeekableInput {
  const start = source.size - tail.length;
  const held = (offset: number, length: number): Buffer => tail.subarray(offset - start, offset - start + length);
  return {
    size: source.size,
    read: async (offset, length) => (offset >= start ? held(offset, length) : source.read(offset, length)),
    async *chunks(offset, length) {
      if (offset >= start) yield held(offset, length);
      else if (length > 0) yield* source.chunks(offset, length);
    },
  };
}

/** Prefers the end record whose comment ends the file, as a comment may hold what looks like another. */
function findEnd(tail: Buffer): number {
  let padded = -1;
  for (let at = tail.length - FIXED.end; at >= 0; at--) {
    if (tail[at] !== 0x50 || tail.readUInt32LE(at) !== SIGNATURE.end) continue;
    const rest = tail.subarray(at + FIXED.end + tail.readUInt16LE(at + 20));
    if (at + FIXED.end + tail.readUInt16LE(at + 20) === tail.length) return at;
    // Other bytes after it may mean that it ends a zip stored inside one that was cut short.
    if (padded === -1 && rest.length > 0 && rest.every((byte) => byte <= 0x20)) padded = at;
  }
  return padded;
}

async function locateIndex(input: SeekableInput, tail: Buffer, end: number): Promise<IndexPlace> {
  let position = input.size - tail.length + end;
  let disk = tail.readUInt16LE(end + 4);
  let count = tail.readUInt16LE(end + 10);
  let size = tail.readUInt32LE(end + 12);
  let offset = tail.readUInt32LE(end + 16);
  const locator = end - FIXED.locator;
  if (locator >= 0 && tail.readUInt32LE(locator) === SIGNATURE.locator) {
    position = Math.min(readUInt64(tail, locator + 8), input.size);
    const record = asBuffer(await input.read(position, FIXED.end64));
    if (record.length < FIXED.end64 || record.readUInt32LE(0) !== SIGNATURE.end64)
      throw damagedZip('its zip64 record is missing');
    disk = record.readUInt32LE(16);
    [count, size, offset] = [readUInt64(record, 32), readUInt64(record, 40), readUInt64(record, 48)];
  }
  if (disk !== 0)
    throw unsupported('it is one part of a split zip; join the parts with `zip -s 0 FILE --out WHOLE.zip`');
  const lead = position - size - offset;
  if (lead < 0) throw damagedZip('its index lies outside it');
  return { offset: offset + lead, size, count, lead };
}

function parseIndex(index: Buffer, place: IndexPlace): Entry[] {
  const entries: Entry[] = [];
  let at = 0;
  const take = (length: number): Buffer => {
    if (at + length > index.length) throw damagedZip('its index ends early');
    return index.subarray(at, (at += length));
  };
  while (at < place.size) {
    const header = take(FIXED.central);
    if (header.readUInt32LE(0) !== SIGNATURE.central) throw damagedZip('its index cannot be read');
    const rawName = take(header.readUInt16LE(28));
    const { extra, wide } = splitExtra(take(header.readUInt16LE(30)));
    const comment = take(header.readUInt16LE(32));
    const name = decodeName(rawName);
    const field = (position: number): number => {
      const value = header.readUInt32LE(position);
      return value === MAX_32 ? (wide.shift() ?? value) : value;
    };
    const [size, packedSize, offset] = [field(24), field(20), field(42) + place.lead];
    if (offset + FIXED.local + packedSize > place.offset) throw damagedZip(`${shown(name)} lies outside it`);
    entries.push({ name, size, packedSize, offset, header, rawName, extra, comment });
  }
  return entries;
}

/** Takes zip64's numbers out of a member's extra fields. */
function splitExtra(extra: Buffer): { extra: Buffer; wide: number[] } {
  for (let at = 0, next; at + 4 <= extra.length; at = next) {
    next = Math.min(at + 4 + extra.readUInt16LE(at + 2), extra.length);
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const wide = Array.from({ length: (next - at - 4) >> 3 }, (_, index) => readUInt64(extra, at + 4 + index * 8));
    return { extra: Buffer.concat([extra.subarray(0, at), extra.subarray(next)]), wide };
  }
  return { extra, wide: [] };
}

/** Many tools write UTF-8 without saying so, and some on Windows write backslashes. */
function decodeName(raw: Buffer): string {
  const fromCp437 = (byte: number): string => CP437_UPPER_HALF[byte - 128] ?? String.fromCharCode(byte);
  return (isUtf8(raw) ? raw.toString() : Array.from(raw, fromCp437).join('')).replaceAll('\\', '/');
}

const readUInt64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));
