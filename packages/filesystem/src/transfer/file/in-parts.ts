import type { Entry, PartPosition } from '../../contract/backend.js';
import { hasCode } from '../../contract/errors.js';
import { PartLayout } from '../../operations/common/part-layout.js';
import { payloadOf } from '../../operations/common/payload.js';
import { fill } from '../../operations/read/download.js';
import { startMd5, verifierFor } from '../../operations/read/verifier.js';
import { PartSender } from '../../operations/write/part-sender.js';
import { startUpload } from '../../operations/write/start-upload.js';
import type { FileCopy } from './file-copy.js';
import { ResumableUpload } from './resumable-upload.js';

/**
 * Copies one version of a large file. Ranges are read at once, pass the checksum in order, and are sent at once; the
 * transfer's memory budget decides how many are on their way.
 */
export async function copyInParts(copy: FileCopy, version: Entry): Promise<Entry> {
  const { backend, path } = copy.destination;
  const { size } = version;
  const layout = PartLayout.forSize(size, backend.capabilities.parts, copy.partSize);
  const request = await copy.requestFor(version);
  const resumable = await ResumableUpload.open(copy, version, layout, request);
  const upload = resumable?.upload ?? (await startUpload(backend, path.key, request, { layout, size }));
  const sender = new PartSender(upload, copy.writing.call);
  const { signal } = sender.call;
  const verifier = copy.verifies ? verifierFor(copy.source, version, copy.reading.call) : undefined;
  const md5 = backend.capabilities.md5OnComplete && request.md5 === undefined ? startMd5() : undefined;

  const load = async (position: PartPosition, into: Buffer): Promise<void> => {
    if (await resumable?.readBack(position, into)) return;
    const range = { offset: position.offset, length: into.length };
    await copy.withDownload({ range, into, version, signal }, (download) =>
      copy.fromSource(() => fill(into, download)),
    );
  };
  const send = async (position: PartPosition, bytes: Buffer): Promise<void> => {
    verifier?.update(bytes);
    md5?.update(bytes);
    const payload = payloadOf(bytes);
    if (!resumable?.holds(position, payload)) {
      await upload.putPart(position, payload, sender.call);
      resumable?.notePart(position, payload);
    }
    copy.advance(bytes.length);
  };

  try {
    let previous: Promise<unknown> = Promise.resolve();
    let index = 0;
    for (let offset = 0; offset < size; offset += layout.firstSize) {
      const position = { index: index++, offset };
      const lease = await copy.transfer.buffers
        .acquire(Math.min(layout.firstSize, size - offset), signal)
        .catch((error: unknown) => {
          sender.throwIfFailed();
          throw error;
        });
      const turn = previous;
      // The promise is boxed so that the next part's turn comes when this one starts, not when it ends.
      const started = load(position, lease.bytes)
        .then(() => turn)
        .then(() => ({ sent: send(position, lease.bytes) }));
      sender.track(started.then(({ sent }) => sent).finally(lease.release));
      previous = started;
    }
    await sender.settle();
    await copy.fromSource(() => verifier?.verify());
    const written = await sender.complete({ parts: index, size, md5: request.md5 ?? md5?.digest() });
    await resumable?.forget();
    return written;
  } catch (error) {
    const keepParts = resumable !== undefined && !hasCode(error, 'CORRUPT', 'PRECONDITION_FAILED', 'ALREADY_EXISTS');
    await sender.abandon({ keepParts });
    if (keepParts) resumable.keep();
    else await resumable?.forget();
    throw error;
  }
}
