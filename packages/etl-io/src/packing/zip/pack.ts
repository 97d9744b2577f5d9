import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import type { Archive } from './archive.js';
import { damagedZip, type Entry } from './layout.js';
import { dataDescriptor, endRecords, indexRecord, localHeader, newEntry, type Packed } from './records.js';

const BLOCK = 512 * 1024;
const BLOCKS_IN_FLIGHT = 2;
const LAST_BLOCK = Uint8Array.of(3, 0);
const RECORDS_A_CHUNK = 1000;

/** A member to write. Its content is asked for only once the members before it are written. */
export interface NewMember {
  name: string;
  content(): AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;
}

/** Streams a zip of `members`, after the members of `base` that have other names, which are copied as stored. */
export async function* pack(members: readonly NewMember[], base?: Archive): AsyncGenerator<Uint8Array> {
  const names = new Set(members.map(({ name }) => name));
  const kept = base ? yield* copyOthers(base, names) : { entries: [], size: 0 };
  const { entries } = kept;
  let offset = kept.size;
  const modified = new Date();
  for (const member of members) {
    const header = localHeader(member.name, modified);
    yield header;
    const packed = yield* deflate(member.content());
    const descriptor = dataDescriptor(packed);
    yield descriptor;
    entries.push(newEntry(member.name, modified, offset, packed));
    offset += header.length + packed.packedSize + descriptor.length;
  }

  let indexSize = 0;
  for (let start = 0; start < entries.length; start += RECORDS_A_CHUNK) {
    const records = Buffer.concat(entries.slice(start, start + RECORDS_A_CHUNK).map(indexRecord));
    indexSize += records.length;
    yield records;
  }
  yield endRecords(entries.length, offset, indexSize, base?.comment ?? new Uint8Array());
}

/** Copies all that lies before the index, apart from the members named, in as few reads as that allows. */
async function* copyOthers(
  { input, entries, indexOffset }: Archive,
  replaced: ReadonlySet<string>,
): AsyncGenerator<Uint8Array, { entries: Entry[]; size: number }> {
  const inOrder = entries.toSorted((a, b) => a.offset - b.offset);
  const kept: Entry[] = [];
  let start = 0;
  let removed = 0;
  for (const [index, entry] of inOrder.entries()) {
    const end = inOrder[index + 1]?.offset ?? indexOffset;
    if (entry.offset + entry.packedSize >= end) throw damagedZip('its members overlap');
    if (replaced.has(entry.name)) {
      yield* input.chunks(start, entry.offset - start);
      removed += end - entry.offset;
      start = end;
    } else kept.push({ ...entry, offset: entry.offset - removed });
  }
  yield* input.chunks(start, indexOffset - start);
  return { entries: kept, size: indexOffset - removed };
}

/** Blocks that end on a byte boundary join into one stream, so other threads pack them while the next is made. */
async function* deflate(content: ReturnType<NewMember['content']>): AsyncGenerator<Uint8Array, Packed> {
  const packed = { crc: 0, size: 0, packedSize: LAST_BLOCK.length };
  const packBlock = async (block: Buffer): Promise<Buffer> => {
    packed.crc = crc32(block, packed.crc);
    packed.size += block.length;
    const bytes = await promisify(deflateRaw)(block, { finishFlush: constants.Z_SYNC_FLUSH, chunkSize: BLOCK / 2 });
    packed.packedSize += bytes.length;
    return bytes;
  };
  const inFlight: Promise<Buffer>[] = [];
  for await (const block of blocksOf(content)) {
    inFlight.push(packBlock(block));
    for (const oldest of inFlight.splice(0, inFlight.length - BLOCKS_IN_FLIGHT)) yield await oldest;
  }
  yield* await Promise.all(inFlight);
  yield LAST_BLOCK;
  return packed;
}

async function* blocksOf(content: ReturnType<NewMember['content']>): AsyncGenerator<Buffer> {
  const waiting: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of content) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    waiting.push(bytes);
    size += bytes.length;
    if (size < BLOCK) continue;
    yield Buffer.concat(waiting.splice(0));
    size = 0;
  }
  if (size > 0) yield Buffer.concat(waiting);
}
