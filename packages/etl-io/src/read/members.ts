import { isPattern } from '@crossmount/filesystem/support';
import { inFile } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import type { SeekableInput } from '../contract/input.js';
import { requireExpansion } from '../contract/limits.js';
import { decompress } from '../packing/compression.js';
import { compressionOf } from '../packing/magic.js';
import { type Chosen, plainName } from '../packing/members.js';
import type { Naming } from '../packing/naming.js';
import { BLOCK, parseHeader } from '../packing/tar/header.js';
import { matchesInTar, namedInTar } from '../packing/tar/member.js';
import { membersOfZip } from '../packing/zip/member.js';
import { asBuffer } from '../support/bytes.js';
import { Inputs, type Stored } from './inputs.js';

/** A file in an archive. One of several has a `uri` that ends in `#` and its name. */
export interface StoredMember extends Stored {
  isMatch: boolean;
}

/** The files of a zip or a tar that `member` stands for. Each must be read before the next is asked for. */
export async function* membersOf(
  stored: Stored,
  { archive, compression }: Omit<Naming, 'extension'>,
  member: string | undefined,
  { limits, warn }: ReadContext,
): AsyncGenerator<StoredMember, void> {
  const inputs = new Inputs(limits);
  let [packed, expanded] = [0, 0];
  async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      packed += chunk.length;
      yield chunk;
    }
  }
  async function choose(): Promise<AsyncIterable<Chosen>> {
    const pattern = member !== undefined && isPattern(member) ? member : undefined;
    if (archive === 'tar' && pattern)
      return matchesInTar(decompress(counted(stored.chunks()), limits, compression), pattern, warn);
    const bytes = await inputs.asStored(stored);
    packed = bytes.size;
    const open = (): AsyncIterable<Uint8Array> => decompress(bytes.chunks(0, bytes.size), limits, compression);
    const isEvident = archive === 'tar' || (archive === 'zip' && !compression && stored.seekable !== undefined);
    // Otherwise what is compressed as a whole is unpacked to be looked at.
    const isCompressed = !isEvident && compressionOf(await startOf(bytes)) !== undefined;
    const plain = isCompressed ? await inputs.copy(open()) : bytes;
    if (archive === 'zip' || (!archive && !parseHeader(await startOf(plain))))
      return membersOfZip(plain, member, limits);
    const again = isCompressed ? () => plain.chunks(0, plain.size) : open;
    return pattern ? matchesInTar(again(), pattern, warn) : namedInTar(again, member);
  }
  try {
    for await (const chosen of await choose()) {
      const { name, isMatch } = chosen;
      const before = expanded;
      yield {
        name,
        isMatch,
        uri: isMatch ? `${stored.uri ?? ''}#${plainName(name)}` : stored.uri,
        chunks: () => chosen.chunks(),
        // Small members, and packed ones within a packed archive, would each pass the limit by themselves.
        onUnpacked: (size) => requireExpansion(limits, packed, (expanded = Math.max(expanded, before + size))),
      };
    }
  } catch (error) {
    throw inFile(error, 'read', stored.uri);
  } finally {
    await inputs.close();
  }
}

const startOf = async (bytes: SeekableInput): Promise<Buffer> =>
  bytes.size === 0 ? Buffer.alloc(0) : asBuffer(await bytes.read(0, BLOCK));
