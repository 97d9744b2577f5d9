import type { Readable } from 'node:stream';
import type { Download } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';

/** So many chunks may wait before the stream is paused. */
const BACKLOG = 8;

/**
 * Makes a download's body of a stream from the network, with a broken connection as `UNAVAILABLE`. It costs
 * less than iterating the stream, which stops and starts the socket for each chunk.
 *
 * @example
 * ```ts
 * // In a backend's `read`:
 * declare const entry: Entry, reply: import('node:http').IncomingMessage;
 * const download: Download = { entry, ...streamBody(reply) };
 * ```
 */
export function streamBody(stream: Readable): Pick<Download, 'body'> & { close: () => void } {
  const chunks: Uint8Array[] = [];
  let outcome: 'ended' | Error | undefined;
  let wake: (() => void) | undefined;
  const settle = (result: 'ended' | Error): void => {
    outcome ??= result;
    wake?.();
  };
  stream.on('data', (chunk: Uint8Array) => {
    if (chunks.push(chunk) >= BACKLOG) stream.pause();
    wake?.();
  });
  stream.on('error', settle).on('end', () => settle('ended'));
  stream.on('close', () => settle(new Error('closed early')));
  if (stream.destroyed) settle(new Error('closed early'));

  async function* body(): AsyncGenerator<Uint8Array> {
    for (;;) {
      for (let chunk; (chunk = chunks.shift());) yield chunk;
      if (outcome === 'ended') return;
      if (outcome) throw new FilesystemError('UNAVAILABLE', `the connection broke (${outcome.message})`);
      await new Promise<void>((resolve) => {
        wake = resolve;
        stream.resume();
      });
    }
  }
  return { body: body(), close: () => void stream.destroy() };
}
