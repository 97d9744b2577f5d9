// tar-stream was tried: it takes a tar that is cut off between two members for a whole one.
import { ignore, invalid, unsupported } from '@crossmount/filesystem/support';
import { RowError, shown } from '../../contract/errors.js';
import { ByteReader } from '../byte-reader.js';
import type { Member } from '../members.js';
import { BLOCK, damagedTar, type Header, parseHeader, parsePax, textIn } from './header.js';

const LARGEST_EXTENSION = 1024 ** 2;
/** Folders, devices, pipes, and what describes the tar itself. */
const NO_FILE = /[3-6DKVg]/;
const UNREADABLE: Partial<Record<string, string>> = { 1: 'a hard link', 2: 'a symbolic link', S: 'a sparse file' };

/** A file in a tar. It can be read once, and only until the next one is asked for. */
export interface TarEntry extends Member {
  isSymbolicLink: boolean;
}

/** A tar's files in their order, in ustar, GNU or pax form. Tars that follow one another are read as one. */
export async function* tarEntries(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<TarEntry, void> {
  const reader = new ByteReader(chunks);
  try {
    for (let header; (header = await nextHeader(reader));) {
      const { name, size, type } = header;
      const end = reader.position + size;
      if (!NO_FILE.test(type) && !name.endsWith('/')) yield* entryOf(reader, header);
      if (!(await reader.skip(end + paddingOf(size) - reader.position))) throw endsWithin(name);
    }
  } finally {
    await reader.close();
  }
}

const paddingOf = (size: number): number => (BLOCK - (size % BLOCK)) % BLOCK;

const endsWithin = (name: string): RowError => damagedTar(`it ends within ${shown(name)}`);

/** The next header, with what any long name or pax records before it say. */
async function nextHeader(reader: ByteReader): Promise<Header | undefined> {
  let extended: Partial<Header> | undefined;
  for (let isAfterEnd = false; ;) {
    const isFirst = reader.position === 0;
    const block = await reader.take(BLOCK);
    if (block.every((byte) => byte === 0) && !extended) {
      if (block.length < BLOCK && isAfterEnd) return undefined;
      if ((isAfterEnd = block.length === BLOCK)) continue;
    }
    const header = parseHeader(block);
    if (!header && isFirst) throw new RowError('it is not a tar file, or its start is damaged');
    if (!header && isAfterEnd) throw new RowError('other data follows the tar, and cannot be read');
    if (!header) throw damagedTar(block.length < BLOCK ? 'it ends early' : 'a header fails its checksum');
    isAfterEnd = false;
    if (header.type === 'S') await skipSparseMap(reader, block);
    // Only files have content, whatever size the others give.
    if (!/[LKxX]/.test(header.type)) return { ...header, ...extended, ...(/[2-6]/.test(header.type) && { size: 0 }) };
    if (header.size > LARGEST_EXTENSION) throw damagedTar(`a member's name and attributes take ${header.size} bytes`);
    const content = (await reader.take(header.size + paddingOf(header.size))).subarray(0, header.size);
    if (content.length < header.size) throw damagedTar('it ends early');
    if (header.type !== 'K')
      extended = { ...extended, ...(header.type === 'L' ? { name: textIn(content) } : parsePax(content)) };
  }
}

/** GNU continues a sparse file's map in blocks that its size leaves out. */
async function skipSparseMap(reader: ByteReader, header: Buffer): Promise<void> {
  for (let goesOn = header[482]; goesOn;) goesOn = (await reader.take(BLOCK))[504];
}

async function* entryOf(reader: ByteReader, { name, size, type }: Header): AsyncGenerator<TarEntry> {
  let [isRead, isPassed] = [false, false];
  let taking: Promise<Buffer> | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (type !== '0' && type !== '7')
      throw unsupported(`the member ${shown(name)} is ${UNREADABLE[type] ?? `of type ${type}`}; unpack the tar first`);
    if (isRead) throw invalid('a member of a tar can be read only once');
    isRead = true;
    for (let left = size, piece; left > 0; left -= piece.length) {
      if (isPassed) throw invalid('a member of a tar cannot be read after the next one');
      piece = await (taking = reader.takeSome(left));
      if (piece.length === 0) throw endsWithin(name);
      yield piece;
    }
  }
  yield { name, chunks, isSymbolicLink: type === '2' };
  // What unpacks a member reads ahead, and must not take the next one's bytes.
  isPassed = true;
  await taking?.catch(ignore);
}
