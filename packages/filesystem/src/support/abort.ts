import { FilesystemError } from '../contract/errors.js';

const listenersOf = new WeakMap<AbortSignal, Set<() => void>>();

export const ignore = (): void => undefined;

export function abortError(signal: AbortSignal): FilesystemError {
  const reason: unknown = signal.reason;
  return reason instanceof FilesystemError ? reason : new FilesystemError('ABORTED', 'aborted', { cause: reason });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

/**
 * Listens for an abort, past or future, and gives the function that stops listening. A signal gets one real listener
 * however many calls share it, so Node never warns the caller of a leak.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  if (!signal || signal.aborted) return ignore;
  const listeners = listenersOf.get(signal) ?? new Set();
  if (!listenersOf.has(signal)) {
    listenersOf.set(signal, listeners);
    signal.addEventListener('abort', () => listeners.forEach((notify) => notify()), { once: true });
  }
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Settles like the promise, or rejects as soon as the signal fires. */
export function abortable<T>(promise: PromiseLike<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return Promise.resolve(promise);
  return new Promise((resolve, reject) => {
    const stop = onAbort(signal, () => reject(abortError(signal)));
    void promise.then(resolve, reject).then(stop);
  });
}

export async function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await abortable(new Promise((resolve) => (timer = setTimeout(resolve, milliseconds))), signal);
  } finally {
    clearTimeout(timer);
  }
}

/** A signal that fires with its parent, or on `abort`. `release` unhooks it from the parent. */
export function linkedAbort(parent: AbortSignal | undefined): {
  signal: AbortSignal;
  abort: (reason?: unknown) => void;
  release: () => void;
} {
  const controller = new AbortController();
  const release = onAbort(parent, () => controller.abort(parent?.reason));
  return { signal: controller.signal, abort: (reason) => controller.abort(reason), release };
}
