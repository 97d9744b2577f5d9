import type { CopySource, Entry } from '../../contract/backend.js';
import { changedWhileRead, FilesystemError, hasCode } from '../../contract/errors.js';
import { isConditional, isVersion } from '../../contract/versions.js';
import { PART_LAYOUT } from '../../operations/common/attributes.js';
import { PartLayout } from '../../operations/common/part-layout.js';
import { holdsInParts, lookFirst, type Write } from '../../operations/write/conditions.js';
import { PartSender } from '../../operations/write/part-sender.js';
import { fitsOnePut, startParts, withoutCondition } from '../../operations/write/start-upload.js';
import { MiB } from '../../support/buffer-pool.js';
import { locateEnds } from '../common/job.js';
import type { Copied, FileCopy } from './file-copy.js';

const PART_SIZE = 64 * MiB;
const PARTS_IN_FLIGHT = 8;

/** Has the store copy a file itself, or gives `undefined` if it cannot. */
export async function copyOnServer(copy: FileCopy): Promise<Copied | undefined> {
  const { backend } = copy.destination;
  if (!backend.copy || !copy.source.backend.capabilities.remote) return undefined;
  const locations = await locateEnds(copy);
  if (locations.source.store !== locations.destination.store) return undefined;

  const read = await copy.currentVersion();
  const request = await copy.requestFor(read);
  const source = { location: locations.source, entry: read };
  const isLarge = read.size > (backend.capabilities.maxCopySize ?? Infinity);
  const needsParts = backend.capabilities.copyKeepsHeaders && changesHeaders(read, request);
  for (const way of needsParts ? [copyByParts] : isLarge ? [copyByParts, copyAtOnce] : [copyAtOnce]) {
    try {
      const written = await way(copy, source, request);
      if (written) return { read, written };
    } catch (error) {
      // The destination's credentials may not reach the source, which the source's own still can.
      if (!hasCode(error, 'UNSUPPORTED', 'PERMISSION_DENIED')) throw error;
    }
  }
  return undefined;
}

function changesHeaders(source: Entry, { contentType, headers = {} }: Write): boolean {
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== source.headers?.[name as keyof typeof headers];
  return contentType !== source.contentType || Object.entries(headers).some(differs);
}

async function copyAtOnce(copy: FileCopy, source: CopySource, request: Write): Promise<Entry | undefined> {
  const { backend, path } = copy.destination;
  if (isConditional(request) && !backend.capabilities.conditions?.copy) return undefined;
  const layout = source.entry.metadata?.[PART_LAYOUT];
  const metadata = layout === undefined ? request.metadata : { ...request.metadata, [PART_LAYOUT]: layout };
  await lookFirst(backend, path.key, request);
  const written = await backend.copy?.(source, path.key, { ...request, metadata });
  copy.advance(source.entry.size);
  return written;
}

async function copyByParts(copy: FileCopy, source: CopySource, request: Write): Promise<Entry | undefined> {
  const { backend, path } = copy.destination;
  const { size } = source.entry;
  const holds = await holdsInParts(backend, path.key, request);
  // Through this process it can go as one request, on which the condition does hold.
  if (!holds && fitsOnePut(backend, size)) return undefined;
  const write = holds ? request : withoutCondition(backend, request);
  const { partSize = PART_SIZE, concurrency = Infinity } = copy.transfer.options;
  const layout = PartLayout.forSize(size, backend.capabilities.parts, partSize);
  const sender = new PartSender(await startParts(backend, path.key, write, layout), copy.writing.call);
  try {
    const copyPart = sender.upload.copyPart?.bind(sender.upload);
    if (!copyPart) throw new FilesystemError('UNSUPPORTED', 'the store cannot copy parts');
    let index = 0;
    for (let offset = 0; offset < size; offset += layout.firstSize) {
      const length = Math.min(layout.firstSize, size - offset);
      sender.track(copyPart({ index: index++, offset }, source, length, sender.call).then(() => copy.advance(length)));
      await sender.settle(Math.min(PARTS_IN_FLIGHT, concurrency) - 1);
    }
    await sender.settle();
    // Not every server holds a part's copy to one version of its source.
    if (!isVersion(await copy.currentVersion(), source.entry))
      await copy.fromSource(() => Promise.reject(changedWhileRead()));
    return await sender.complete({ parts: index, size, md5: request.md5 });
  } catch (error) {
    await sender.abandon();
    throw error;
  }
}
