import type { Call, Entry } from '../../contract/backend.js';
import { digestOf } from '../../support/digest.js';
import { DigestTable } from '../../support/digest-table.js';
import type { Job } from '../common/job.js';
import { stampOf } from '../common/stamps.js';

const WANTED = 0;
const SIZE = 1;
const STAMP = 9;
const MD5 = 25;
const WIDTH = 41;

/** What a listing said of one file or link. */
export interface Listed {
  size: number;
  stamp: string;
  /** Equal content if it equals another's; says nothing if it does not. */
  likelyMd5: string;
}

/** An S3 ETag of this form is the MD5, unless the object is encrypted with a key of the user's. */
export function likelyMd5({ md5, etag }: Entry): string | undefined {
  return md5 ?? (etag !== undefined && /^[0-9a-f]{32}$/.test(etag) ? etag : undefined);
}

/** The destination of a sync as it was listed, by key. It needs no order, which stores do not agree on. */
export class DestinationIndex {
  readonly #table = new DigestTable(WIDTH);
  #wanted = 0;

  add(key: string, entry: Entry): void {
    const row = this.#table.add(nameDigest(key, entry));
    row.writeDoubleLE(entry.type === 'file' && !entry.special ? entry.size : -1, SIZE);
    row.write(stampOf(entry), STAMP, 'hex');
    row.write(likelyMd5(entry) ?? '', MD5, 'hex');
  }

  /** Looks for one job's file, where the destination is not listed. Only a file that was named is sought through a link. */
  async lookFor({ destination: { backend, path }, tree }: Job, call: Call): Promise<void> {
    const existing = await backend.status(path.key, { ...call, noFollow: tree !== undefined });
    if (existing) this.add(path.key, existing);
  }

  /** What was listed at the key, of the same kind as `like`: a directory, or anything else. */
  get(key: string, like: Entry): Listed | undefined {
    const row = this.#table.get(nameDigest(key, like));
    return (
      row && {
        size: row.readDoubleLE(SIZE),
        stamp: row.toString('hex', STAMP, MD5),
        likelyMd5: row.toString('hex', MD5),
      }
    );
  }

  /** Notes that the source has this name too. */
  want(key: string, like: Entry): void {
    const row = this.#table.get(nameDigest(key, like));
    if (!row || row[WANTED] === 1) return;
    row[WANTED] = 1;
    this.#wanted++;
  }

  get hasExtras(): boolean {
    return this.#wanted < this.#table.size;
  }

  /** True for an entry that the source lacks, and that is still as it was listed. */
  isExtra(key: string, entry: Entry): boolean {
    const row = this.#table.get(nameDigest(key, entry));
    return row?.[WANTED] === 0 && row.toString('hex', STAMP, MD5) === stampOf(entry);
  }
}

const nameDigest = (key: string, { type }: Entry): string => digestOf(key, type === 'directory' ? 'directory' : 'file');
