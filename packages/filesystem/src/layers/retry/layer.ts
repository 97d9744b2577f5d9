import type { Backend, Call, Payload, Upload, WriteRequest } from '../../contract/backend.js';
import type { RetryOptions } from '../../contract/call-options.js';
import { SLICE } from '../../support/buffer-pool.js';
import { forward } from '../forward.js';
import { type Policy, retrying } from './attempts.js';
import { LostReplies } from './lost-replies.js';
import { resumingRead } from './resuming-read.js';

/** The one place where requests are timed out and repeated. */
export function withRetries(backend: Backend, { retries = 6, timeout = 60 }: RetryOptions): Backend {
  const policy: Policy = { retries, timeout };
  const inner = forward(backend);
  const lostReplies = new LostReplies(inner, policy);
  const { copy, rename, makeDirectory, sign, resume, listUploads, abortUpload, makeBucket, removeBucket } = inner;

  const retried = <R extends Call, T>(request: R, work: (request: R) => Promise<T>): Promise<T> =>
    retrying(policy, request, (call) => work({ ...request, ...call }));

  const retriedUpload = (key: string, request: WriteRequest, upload: Upload): Upload => {
    const copyPart = upload.copyPart?.bind(upload);
    return {
      id: upload.id,
      putPart: (position, payload, call) =>
        retried(call, (own) => upload.putPart(position, watched(payload, own), own)),
      copyPart:
        copyPart &&
        ((position, source, length, call) => retried(call, (own) => copyPart(position, source, length, own))),
      complete: (file, call) => lostReplies.publish(key, { ...request, ...call }, (own) => upload.complete(file, own)),
      abort: (call) => retried(call, (own) => upload.abort(own)),
      suspend: upload.suspend?.bind(upload),
    };
  };

  return {
    ...inner,
    ...(backend.capabilities.fileServer && {
      locate: (key: string, call?: Call) => retrying(policy, call ?? {}, (own) => inner.locate(key, own)),
      rename:
        rename &&
        ((from, to, request) => lostReplies.continuing(request, (call) => rename(from, to, { ...request, ...call }))),
    }),
    status: (key, request) => retried(request, (own) => inner.status(key, own)),
    list: (key, request) => retried(request, (own) => inner.list(key, own)),
    read: (key, request) => resumingRead(inner, policy, key, request),
    put: (key, payload, request) =>
      lostReplies.publish(key, request, (call) => inner.put(key, watched(payload, call), { ...request, ...call })),
    upload: async (key, request) => retriedUpload(key, request, await lostReplies.startUpload(key, request)),
    delete: (removals, call) => lostReplies.delete(removals, call),
    copy:
      copy &&
      ((source, key, request) =>
        lostReplies.publish(key, request, (call) => copy(source, key, { ...request, ...call }))),
    makeDirectory: makeDirectory && ((key, request) => retried(request, (own) => makeDirectory(key, own))),
    sign: sign && ((key, request) => retried(request, (own) => sign(key, own))),
    resume:
      resume &&
      (async (key, id, request) => {
        const upload = await retried(request, (own) => resume(key, id, own));
        return upload && { ...retriedUpload(key, request, upload), holds: (position) => upload.holds(position) };
      }),
    listUploads: listUploads && ((key, call) => retried(call, (own) => listUploads(key, own))),
    abortUpload: abortUpload && ((key, id, call) => retried(call, (own) => abortUpload(key, id, own))),
    makeBucket: makeBucket && ((key, call) => retried(call, (own) => makeBucket(key, own))),
    removeBucket: removeBucket && ((key, call) => retried(call, (own) => removeBucket(key, own))),
  };
}

/** The socket takes the next slice only when it has sent the last, so each is a sign of life. */
function watched(payload: Payload, { onActivity, signal }: Call): Payload {
  if (payload.size <= SLICE) return payload;
  return {
    size: payload.size,
    md5: () => payload.md5(),
    async *chunks() {
      for await (const chunk of payload.chunks()) {
        for (let start = 0; start < chunk.length && !signal?.aborted; start += SLICE) {
          onActivity?.();
          yield chunk.subarray(start, start + SLICE);
        }
      }
    },
  };
}
