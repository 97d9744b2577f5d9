import type { Entry } from '../../contract/backend.js';
import { changedWhileRead } from '../../contract/errors.js';
import { Rereads } from '../../operations/read/rereads.js';
import type { Job } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';
import { type Copied, FileCopy, type Outcome } from './file-copy.js';
import { copyInParts } from './in-parts.js';
import { copyOnServer } from './on-server.js';
import { copyAsStream } from './streamed.js';
import { copyWhole } from './whole.js';

const MAX_FRESH_STARTS = 3;

/** Copies one file by the best means that both ends have. */
export async function copyFile(transfer: Transfer, job: Job, onBytes: (count: number) => void): Promise<Copied> {
  const copy = new FileCopy(transfer, job, onBytes);
  try {
    const copied = (await copyOnServer(copy)) ?? (await copyThroughClient(copy, job.entry));
    copy.writing.end();
    return copied;
  } catch (thrown) {
    const error = copy.writing.fail(thrown);
    if (error.operation === 'read') copy.reading.end(error);
    throw error;
  } finally {
    copy.reading.end();
  }
}

async function copyThroughClient(copy: FileCopy, listed: Entry): Promise<Copied> {
  const rereads = new Rereads(copy.source, copy.reading.call);
  // A small file goes whole and a large one in parts. If its size has changed since it was listed, choose again.
  for (let entry = listed, starts = 0; starts < MAX_FRESH_STARTS; starts++) {
    const { size, special, sequential } = entry;
    if (special || sequential || copy.destination.backend.capabilities.writeOnly) return copyAsStream(copy);
    const { read, written } = await rereads.run(() =>
      size <= copy.partSize ? copyWhole(copy, size) : copyLarge(copy),
    );
    if (written) return { read, written };
    entry = read;
  }
  return copy.fromSource(() => Promise.reject(changedWhileRead()));
}

async function copyLarge(copy: FileCopy): Promise<Outcome> {
  const read = await copy.currentVersion();
  return read.size <= copy.partSize || read.special || read.sequential
    ? { read }
    : { read, written: await copyInParts(copy, read) };
}
