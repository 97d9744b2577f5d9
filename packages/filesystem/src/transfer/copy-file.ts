import type { Entry } from '../backend.js';
import { changedWhileRead } from '../errors.js';
import { checkedBody, fill } from '../read/download.js';
import { Rereads } from '../read/rereads.js';
import { requireChecksum, verifierFor } from '../read/verifier.js';
import { payloadOf } from '../write/payload.js';
import { putWhole } from '../write/start-upload.js';
import { StreamWriter } from '../write/stream-writer.js';
import { copyInParts } from './copy-parts.js';
import { type Copied, FileCopy } from './file-copy.js';
import { copyOnServer } from './server-copy.js';
import type { Job, Transfer } from './transfer.js';

const MAX_FRESH_STARTS = 3;

/** Nothing is written if the file turns out to need another way of copying. */
interface Outcome {
  read: Entry;
  written?: Entry;
}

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
    const { size, special } = entry;
    if (special || copy.destination.backend.capabilities.writeOnly) return copyAsStream(copy);
    const { read, written } = await rereads.run(() =>
      size <= copy.partSize ? copyWhole(copy, size) : copyLarge(copy),
    );
    if (written) return { read, written };
    entry = read;
  }
  return copy.fromSource(() => Promise.reject(changedWhileRead()));
}

async function copyWhole(copy: FileCopy, size: number): Promise<Outcome> {
  const { backend, path } = copy.destination;
  const { bytes, release } = await copy.transfer.buffers.acquire(size, copy.writing.call.signal);
  try {
    const read = await copy.withDownload({ into: bytes }, async (download) => {
      const fits = download.entry.size === size && !download.entry.special;
      if (fits) await copy.fromSource(() => fill(bytes, download));
      return download.entry;
    });
    if (read.size !== size || read.special) return { read };

    const payload = payloadOf(bytes);
    if (copy.verifies) {
      await copy.fromSource(() => {
        if (read.md5 !== undefined) return requireChecksum(read.md5, payload.md5());
        const verifier = verifierFor(copy.source, read, copy.reading.call);
        verifier?.update(bytes);
        return verifier?.verify();
      });
    }
    const written = await putWhole(backend, path.key, payload, await copy.requestFor(read));
    copy.advance(size);
    return { read, written };
  } finally {
    release();
  }
}

async function copyLarge(copy: FileCopy): Promise<Outcome> {
  const read = await copy.currentVersion();
  return read.size <= copy.partSize || read.special ? { read } : { read, written: await copyInParts(copy, read) };
}

/** For a source of unknown length, or a destination that takes its bytes only in order. */
function copyAsStream(copy: FileCopy): Promise<Copied> {
  const { backend, path } = copy.destination;
  return copy.withDownload({}, async (download) => {
    const writer = new StreamWriter(backend, path.key, await copy.requestFor(download.entry), copy.partSize);
    const chunks = checkedBody(copy.source, download, { ...copy.reading.call, verify: copy.verifies });
    try {
      for (let next; !(next = await copy.fromSource(() => chunks.next())).done;) {
        await writer.write(next.value);
        copy.advance(next.value.length);
      }
      return { read: download.entry, written: await writer.finish() };
    } catch (error) {
      await writer.abort();
      throw error;
    }
  });
}
