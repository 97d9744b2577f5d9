import type { Hash } from 'node:crypto';
import type { Call, Checksum, Entry, StoredChecksum } from '../../contract/backend.js';
import { FilesystemError, isOfOneRequest } from '../../contract/errors.js';
import { nodeCrypto } from '../../support/builtins.js';
import { PART_LAYOUT } from '../common/attributes.js';
import type { OpenPlace } from '../common/mount.js';
import { PartLayout } from '../common/part-layout.js';

export interface HexHash extends Checksum {
  digest(): string;
}

export function storedChecksum(entry: Entry): StoredChecksum | undefined {
  if (entry.md5 !== undefined) return { value: entry.md5, start: startMd5 };
  const layout = PartLayout.parse(entry.metadata?.[PART_LAYOUT]);
  // Another tool may have copied the metadata onto an object that it cut differently.
  if (!layout || !entry.partsMd5?.endsWith(`-${layout.countFor(entry.size)}`)) return entry.checksum;
  return { value: entry.partsMd5, start: () => new PartsChecksum(layout) };
}

export const startMd5 = (): HexHash => startHash('md5');

export function startHash(algorithm: 'md5' | 'sha256'): HexHash {
  const hash = nodeCrypto().createHash(algorithm);
  return { update: (bytes) => void hash.update(bytes), digest: () => hash.digest('hex') };
}

/** Checks a whole file, fed in order, against its stored checksum. */
export function verifierFor(
  place: OpenPlace,
  entry: Entry,
  call: Call,
): { update(bytes: Uint8Array): void; verify(): Promise<void> } | undefined {
  const stored = storedChecksum(entry);
  if (!stored) return undefined;
  const checksum = stored.start();
  return {
    update: (bytes) => checksum.update(bytes),
    verify: async () => requireStored(place, entry, await checksum.digest(), call),
  };
}

/** Refuses a file whose bytes gave another value than its `storedChecksum` has. */
export async function requireStored(place: OpenPlace, entry: Entry, received: string, call: Call): Promise<void> {
  const stored = storedChecksum(entry)?.value ?? '';
  const isInDoubt = stored === entry.partsMd5 && place.backend.capabilities.unprovenPartsMd5;
  if (received === stored || !isInDoubt || (await countsPartsMd5(place, call))) requireChecksum(stored, received);
}

/** False on a server whose multipart ETags only look like checksums. Without an answer the file does not pass. */
async function countsPartsMd5({ backend, path }: OpenPlace, call: Call): Promise<boolean> {
  try {
    return await (await import('../probes/answers.js')).learn(backend, path.key, 'partsMd5', call);
  } catch (error) {
    if (!isOfOneRequest(error)) throw error;
    const reason =
      "the bytes read do not match its multipart ETag. Either they are damaged or this server's ETags are not checksums, " +
      'which fs doctor finds out with credentials that can write (--no-verify takes the bytes as they are)';
    throw new FilesystemError('CORRUPT', reason, { cause: error });
  }
}

export function requireChecksum(stored: string, received: string): void {
  if (stored === received) return;
  const reason = `the bytes read have checksum ${received}, but ${stored} is stored (--no-verify takes them as they are)`;
  throw new FilesystemError('CORRUPT', reason);
}

export function requireLength(expected: number, received: number): void {
  if (expected !== received) throw new FilesystemError('CORRUPT', `expected ${expected} bytes but got ${received}`);
}

/** S3's checksum of a multipart object. */
class PartsChecksum implements Checksum {
  readonly #parts: Hash = nodeCrypto().createHash('md5');
  #part: Hash | undefined;
  #count = 0;
  #left = 0;

  constructor(private readonly layout: PartLayout) {}

  update(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length;) {
      if (this.#left === 0) {
        this.#endPart();
        this.#left = this.layout.sizeOf(this.#count++);
      }
      const slice = bytes.subarray(start, start + this.#left);
      (this.#part ??= nodeCrypto().createHash('md5')).update(slice);
      start += slice.length;
      this.#left -= slice.length;
    }
  }

  digest(): string {
    this.#endPart();
    return `${this.#parts.digest('hex')}-${this.#count}`;
  }

  #endPart(): void {
    if (this.#part) this.#parts.update(this.#part.digest());
    this.#part = undefined;
  }
}
