import type { Writable } from 'node:stream';
import type { Backend, Call, Entry, Payload } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';
import { abortable, ignore } from '../support/abort.js';
import { MiB } from '../support/buffer-pool.js';
import { fromSystemError } from './disk/system-errors.js';

/** Options of `stdoutFilesystem`. */
export interface StdoutOptions {
  /** Default: `process.stdout`. It is never ended. */
  stream?: Writable;
}

export function stdoutBackend({ stream = process.stdout }: StdoutOptions = {}): Backend {
  const refuse = (): Promise<never> => Promise.reject(new FilesystemError('UNSUPPORTED', 'this mount is write-only'));
  const written = (key: string, size: number): Entry => ({ key, type: 'file', size, special: true });
  let lastSend = Promise.resolve();

  const send = (payload: Payload, { signal }: Call): Promise<void> => {
    const sent = lastSend.then(async () => {
      for await (const chunk of payload.chunks()) await abortable(write(stream, chunk), signal);
    });
    lastSend = sent.catch(ignore);
    return sent;
  };

  return {
    capabilities: { writeOnly: true, parts: { size: MiB, minSize: 1, maxSize: Infinity, maxCount: Infinity } },
    locate: (key) => Promise.resolve({ store: 'stdout', key }),
    status: refuse,
    list: refuse,
    read: refuse,
    delete: refuse,
    put: (key, payload, request) => send(payload, request).then(() => written(key, payload.size)),
    upload: (key) =>
      Promise.resolve({
        id: '',
        putPart: (_position, payload, call) => send(payload, call),
        complete: ({ size }) => Promise.resolve(written(key, size)),
        abort: () => Promise.resolve(),
      }),
  };
}

function write(stream: Writable, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    // The stream may keep the chunk after it calls back, while the caller reuses its memory.
    stream.write(Buffer.from(chunk), (error) => {
      if (!error) return resolve();
      stream.once('error', ignore);
      reject(fromSystemError(error));
    });
  });
}
