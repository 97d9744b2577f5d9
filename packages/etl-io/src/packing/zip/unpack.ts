import { ignore, unsupported } from '@crossmount/filesystem/support';
import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import { shown } from '../../contract/errors.js';
import { requireExpansion } from '../../contract/limits.js';
import { asBuffer } from '../../support/bytes.js';
import type { Archive } from './archive.js';
import {
  crcOf,
  damagedZip,
  DEFLATED,
  type Entry,
  FIXED,
  FLAG,
  flagsOf,
  methodOf,
  SIGNATURE,
  STORED,
} from './layout.js';

const CHUNK = 64 * 1024;
const METHODS: Partial<Record<number, string>> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'xz' };

/** Refuses a member by what the index says of it. `unpack` holds it to that. */
export function requireReadable({ limits }: Archive, entry: Entry): void {
  const method = methodOf(entry);
  if (flagsOf(entry) & FLAG.encrypted)
    throw unsupported(`the member ${shown(entry.name)} is encrypted; unzip it with its password first`);
  if (method !== STORED && method !== DEFLATED) {
    const name = METHODS[method] ?? `method ${method}`;
    throw unsupported(`the member ${shown(entry.name)} is packed with ${name}, not with deflate; unzip it first`);
  }
  requireExpansion(limits, entry.packedSize, entry.size);
}

/** A member's content. The last chunk comes only once size and CRC are found right. */
export async function* unpack(archive: Archive, entry: Entry): AsyncGenerator<Uint8Array> {
  requireReadable(archive, entry);
  const name = shown(entry.name);
  const header = asBuffer(await archive.input.read(entry.offset, FIXED.local));
  if (header.length < FIXED.local || header.readUInt32LE(0) !== SIGNATURE.local)
    throw damagedZip(`${name} is not where the index says`);
  const start = entry.offset + FIXED.local + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = archive.input.chunks(start, entry.packedSize);

  let size = 0;
  let crc = 0;
  let last: Uint8Array | undefined;
  for await (const chunk of methodOf(entry) === STORED || entry.packedSize === 0 ? packed : inflate(packed, name)) {
    if (chunk.length === 0) continue;
    size += chunk.length;
    if (size > entry.size) throw damagedZip(`${name} is longer than the index says`);
    crc = crc32(chunk, crc);
    if (last) yield last;
    last = chunk;
  }
  if (size < entry.size) throw damagedZip(`${name} is shorter than the index says`);
  if (crc !== crcOf(entry)) throw damagedZip(`${name} fails its checksum`);
  if (last) yield last;
}

async function* inflate(packed: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const inflater = createInflateRaw({ chunkSize: CHUNK });
  // A failure of either stream reaches the loop over `inflater`.
  pipeline(Readable.from(packed, { objectMode: false }), inflater, ignore);
  try {
    yield* inflater as AsyncIterable<Uint8Array>;
  } catch (error) {
    const isZlibs = String((error as NodeJS.ErrnoException).code).startsWith('Z_');
    throw isZlibs ? damagedZip(`${name} cannot be unpacked`, error) : error;
  }
}
