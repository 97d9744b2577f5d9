import type { Backend, Call, Entry, Payload, Upload } from '../../contract/backend.js';
import { hasCode, unsupported } from '../../contract/errors.js';
import { isConditional } from '../../contract/versions.js';
import { ignore } from '../../support/abort.js';
import { marked } from '../common/marks.js';
import type { PartLayout } from '../common/part-layout.js';
import { payloadOf } from '../common/payload.js';
import { holdsInParts, lookFirst, lookingAgain, type Write } from './conditions.js';
import { hasTrueEtags, watchingEtag } from './etag-watch.js';
import { Spool } from './spool.js';

/** Writes a file in one request. */
export async function putWhole(backend: Backend, key: string, payload: Payload, write: Write): Promise<Entry> {
  await lookFirst(backend, key, write);
  try {
    return await backend.put(key, payload, isConditional(write) || write.looksFirst ? marked(backend, write) : write);
  } catch (error) {
    // This condition was sent on the chance that the server has such a thing.
    if (!write.ifAbsent || !write.looksFirst || !hasCode(error, 'UNSUPPORTED')) throw error;
    return putWhole(backend, key, payload, { ...write, ifAbsent: false });
  }
}

/** Starts an upload in parts. If only a single request would honour its condition, the parts are gathered for one. */
export async function startUpload(
  backend: Backend,
  key: string,
  write: Write,
  { layout, size = 0 }: { layout: PartLayout; size?: number },
): Promise<Upload> {
  if (await holdsInParts(backend, key, write)) return startParts(backend, key, write, layout);
  return fitsOnePut(backend, size)
    ? gatheredUpload(backend, key, write, layout)
    : startParts(backend, key, withoutCondition(backend, write), layout);
}

/** For a write whose condition, if it has one, holds in parts. */
export async function startParts(backend: Backend, key: string, write: Write, layout: PartLayout): Promise<Upload> {
  await lookFirst(backend, key, write);
  const isChecksum = await hasTrueEtags(backend, key);
  // With no layout in its metadata, no reader will hold the file to an ETag that is no checksum.
  const upload = await backend.upload(key, marked(backend, write, isChecksum === false ? undefined : layout));
  return lookingAgain(backend, key, write, isChecksum === undefined ? watchingEtag(backend, key, upload) : upload);
}

/** For a write that has to go in parts, where its condition would not hold. Only `noClobber` can do with a look. */
export function withoutCondition({ capabilities }: Backend, write: Write): Write {
  if (write.noClobber) return { ...write, ifAbsent: false, looksFirst: true };
  throw unsupported(
    `this server may ignore a condition on a multipart upload, and one request takes at most ${capabilities.maxPutSize} bytes; ` +
      'write without the condition, or set full_conditions if the server honours it',
  );
}

export const fitsOnePut = ({ capabilities: { maxPutSize = Infinity } }: Backend, size: number): boolean =>
  size <= maxPutSize;

/** Keeps the parts for one request. A stream that outgrows that goes on as a real upload, if its write allows. */
function gatheredUpload(backend: Backend, key: string, write: Write, layout: PartLayout): Upload {
  const spool = new Spool();
  let real: Upload | undefined;
  let lastPart = Promise.resolve();

  const outgrow = async (call: Call): Promise<void> => {
    real = await startParts(backend, key, withoutCondition(backend, write), layout);
    for (let index = 0, offset = 0; offset < spool.size; offset += layout.sizeOf(index++)) {
      await real.putPart({ index, offset }, payloadOf(await spool.read(offset, layout.sizeOf(index))), call);
    }
    await spool.discard();
  };
  return {
    id: '',
    async putPart(position, payload, call) {
      const fits = fitsOnePut(backend, position.offset + payload.size);
      await (lastPart = lastPart.then(async () => {
        if (fits) for await (const chunk of payload.chunks()) await spool.add(chunk);
        else if (!real) await outgrow(call);
      }));
      if (!fits) await real?.putPart(position, payload, call);
    },
    complete: (file, call) =>
      real?.complete(file, call) ?? putWhole(backend, key, spool, { ...write, ...call }).finally(() => spool.discard()),
    async abort(call) {
      await lastPart.catch(ignore);
      await spool.discard();
      await real?.abort(call);
    },
  };
}
