import type { Entry, PartPosition } from '../../contract/backend.js';
import { hasCode } from '../../contract/errors.js';
import { PART_LAYOUT } from '../../operations/common/attributes.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { PartLayout } from '../../operations/common/part-layout.js';
import { payloadOf } from '../../operations/common/payload.js';
import { fill } from '../../operations/read/download.js';
import { PartSender } from '../../operations/write/part-sender.js';
import { startUpload } from '../../operations/write/start-upload.js';
import { ignore } from '../../support/abort.js';
import { MiB } from '../../support/buffer-pool.js';
import type { FileCopy } from './file-copy.js';
import { partHashes } from './part-hashes.js';
import { ResumableUpload } from './resumable-upload.js';

/** A smaller file is copied before a thread or a new connection would have paid for its start. */
const BULK_SIZE = 32 * MiB;
const LARGEST_ADOPTED_PART = 16 * MiB;

/**
 * Copies one version of a large file. Ranges are read at once, pass the checksum in order, and are sent at once; the
 * transfer's memory budget decides how many are on their way.
 */
export async function copyInParts(copy: FileCopy, version: Entry): Promise<Entry> {
  const { backend, path } = copy.destination;
  const { size } = version;
  const layout = PartLayout.forSize(size, backend.capabilities.parts, partSizeFor(copy, version));
  const request = await copy.requestFor(version);
  const resumable = await ResumableUpload.open(copy, version, layout, request);
  const upload = resumable?.upload ?? (await startUpload(backend, path.key, request, { layout, size }));
  const sender = new PartSender(upload, copy.writing.call);
  const { signal } = sender.call;
  const { remote, fileServer, md5OnComplete } = backend.capabilities;
  const ofParts = (remote === true && !fileServer) || resumable !== undefined;
  const areShared = size >= BULK_SIZE && [copy.source, copy.destination].every(takesSharedMemory);
  // The first parts are fetched while a thread starts.
  const hashing = partHashes(copy, version, {
    partSize: layout.firstSize,
    ofParts,
    areShared,
    ofWhole: md5OnComplete === true && request.md5 === undefined,
  });
  hashing.catch(ignore);

  const isBulk = size >= BULK_SIZE && !copy.source.mount.settings.isLayered;
  const load = async (position: PartPosition, into: Buffer): Promise<void> => {
    if (await resumable?.readBack(position, into)) return;
    const range = { offset: position.offset, length: into.length };
    await copy.withDownload({ range, into, version, signal, isBulk }, (download) =>
      copy.fromSource(() => fill(into, download)),
    );
  };
  const send = async (position: PartPosition, bytes: Buffer, md5: string | undefined): Promise<void> => {
    const payload = payloadOf(bytes, md5);
    if (!resumable?.holds(position, payload)) {
      await upload.putPart(position, payload, sender.call);
      resumable?.notePart(position, payload);
    }
    copy.advance(bytes.length);
  };

  try {
    let lastHashed: Promise<unknown> | undefined;
    let lastStarted: Promise<unknown> | undefined;
    let index = 0;
    for (let offset = 0; offset < size; offset += layout.firstSize) {
      const position = { index: index++, offset };
      const lease = await copy.transfer.buffers
        .acquire(Math.min(layout.firstSize, size - offset), signal, areShared)
        .catch((error: unknown) => {
          sender.throwIfFailed();
          throw error;
        });
      const [turnToHash, turnToSend]: (Promise<unknown> | undefined)[] = [lastHashed, lastStarted];
      const isLast = offset + layout.firstSize >= size;
      // The promises are boxed so that the next part's turn comes when this one starts, not when it ends.
      const hashed = load(position, lease.bytes)
        .then(() => turnToHash)
        .then(async () => ({ md5: (await hashing).add(lease.bytes, isLast) }));
      const started = hashed.then(async (part) => {
        const md5 = ofParts ? await part.md5 : undefined;
        await turnToSend;
        return { sent: send(position, lease.bytes, md5) };
      });
      const uses = [hashed.then(({ md5 }) => md5).then(ignore), started.then(({ sent }) => sent)];
      for (const use of uses) sender.track(use);
      void Promise.allSettled(uses).then(lease.release);
      [lastHashed, lastStarted] = [hashed, started];
    }
    await sender.settle();
    const md5 = await copy.fromSource(async () => (await hashing).finish());
    const written = await sender.complete({ parts: index, size, md5: request.md5 ?? md5 });
    await resumable?.forget();
    return written;
  } catch (error) {
    const keepParts = resumable !== undefined && !hasCode(error, 'CORRUPT', 'PRECONDITION_FAILED', 'ALREADY_EXISTS');
    await sender.abandon({ keepParts });
    if (keepParts) resumable.keep();
    else await resumable?.forget();
    throw error;
  } finally {
    hashing.then((hashes) => hashes.close(), ignore);
  }
}

/** Much that a user's own code might hand the bytes to, such as `fetch`, refuses shared memory. */
const takesSharedMemory = ({ backend, mount }: OpenPlace): boolean =>
  backend.capabilities.takesSharedMemory === true && !mount.settings.isLayered;

/** A disk takes parts of any size, so it gets those that the source's checksum was made of. */
function partSizeFor({ destination, transfer, partSize }: FileCopy, version: Entry): number {
  const own = Number(version.metadata?.[PART_LAYOUT]);
  const isFree =
    !destination.backend.capabilities.remote && transfer.options.partSize === undefined && !transfer.options.resume;
  return isFree && Number.isInteger(own) && own >= MiB && own <= LARGEST_ADOPTED_PART ? own : partSize;
}
