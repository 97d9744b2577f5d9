import type { Backend, Call, Payload, Upload } from '../contract/backend.js';
import { sleep } from '../support/abort.js';
import { SLICE } from '../support/buffer-pool.js';
import { forward } from './forward.js';

const TURNS_A_SECOND = 50;
/** So many milliseconds that went unused can be made up for, since timers fire late. */
const SLACK = 50;

/** Shares a rate among its callers. They take short turns, so that no request is silent long enough to look stalled. */
export class Bandwidth {
  readonly #turn: number;
  /** When all the bytes that were let through will have been paid for. */
  #paidAt = -Infinity;

  constructor(private readonly bytesASecond: number) {
    this.#turn = Math.min(Math.ceil(bytesASecond / TURNS_A_SECOND), SLICE);
  }

  async pay(bytes: number, signal: AbortSignal | undefined): Promise<void> {
    for (let left = bytes; left > 0; left -= this.#turn) {
      const now = performance.now();
      this.#paidAt = Math.max(this.#paidAt, now - SLACK) + (Math.min(left, this.#turn) * 1000) / this.bytesASecond;
      if (this.#paidAt > now) await sleep(this.#paidAt - now, signal);
    }
  }

  async *paced(chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>, { signal }: Call): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += this.#turn) {
        const slice = chunk.subarray(start, start + this.#turn);
        await this.pay(slice.length, signal);
        yield slice;
      }
    }
  }
}

/** Holds the bytes of files to a bandwidth. It goes around the retry layer, whose timeouts leave out the waiting. */
export function bandwidthLayer(backend: Backend, bandwidth: Bandwidth): Backend {
  const inner = forward(backend);
  const { resume } = inner;

  const paced = async (payload: Payload, call: Call): Promise<Payload> => {
    if (payload.size > SLICE)
      return { size: payload.size, md5: () => payload.md5(), chunks: () => bandwidth.paced(payload.chunks(), call) };
    // A small request shows no sign of life until its reply, so it waits before it starts.
    await bandwidth.pay(payload.size, call.signal);
    return payload;
  };
  const pacedUpload = <Started extends Upload>(upload: Started): Started => {
    const putPart = upload.putPart.bind(upload);
    upload.putPart = async (position, payload, call) => putPart(position, await paced(payload, call), call);
    return upload;
  };

  return {
    ...inner,
    async read(key, request) {
      const download = await inner.read(key, request);
      return { entry: download.entry, body: bandwidth.paced(download.body, request), close: () => download.close() };
    },
    put: async (key, payload, request) => inner.put(key, await paced(payload, request), request),
    upload: (key, request) => inner.upload(key, request).then(pacedUpload),
    resume: resume && ((key, id, request) => resume(key, id, request).then((upload) => upload && pacedUpload(upload))),
  };
}
