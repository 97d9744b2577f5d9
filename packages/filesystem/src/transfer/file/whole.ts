import { payloadOf } from '../../operations/common/payload.js';
import { fill } from '../../operations/read/download.js';
import { requireChecksum, verifierFor } from '../../operations/read/verifier.js';
import { putWhole } from '../../operations/write/start-upload.js';
import type { FileCopy, Outcome } from './file-copy.js';

/** Copies a file that fits one part, with one request at each end. It writes nothing if the size is not as expected. */
export async function copyWhole(copy: FileCopy, size: number): Promise<Outcome> {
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
