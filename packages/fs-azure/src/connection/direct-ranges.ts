import { rangeReaderFor } from '@crossmount/filesystem/support';
import { text } from 'node:stream/consumers';
import type { Policy } from './pipeline.js';

const memories = new WeakMap<AbortSignal, Uint8Array>();

/** Has the download that is given this signal read straight into this memory. */
export const readInto = (signal: AbortSignal, memory: Uint8Array): void => void memories.set(signal, memory);

/** Takes such a download once the SDK has signed it, and answers as the SDK's own transport would. */
export const DIRECT_RANGES: Policy = {
  name: 'crossmountDirectRanges',
  async sendRequest(request, next) {
    const { abortSignal: signal } = request;
    const into = signal && memories.get(signal);
    if (!into || request.method !== 'GET') return next(request);
    const url = new URL(request.url);
    const reader = await rangeReaderFor(url);
    signal.throwIfAborted();
    const headers = { ...request.headers.toJSON(), host: url.host };
    const reply = await reader?.get({ target: url.pathname + url.search, headers }, into, signal);
    if (!reply) return next(request);
    const Headers = request.headers.constructor as new (headers: object) => unknown;
    const body = reply.statusCode === 206 ? { readableStreamBody: reply } : { bodyAsText: await text(reply) };
    return { request, status: reply.statusCode, headers: new Headers(reply.headers), ...body };
  },
};
