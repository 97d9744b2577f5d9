import { abortable, ignore, throwIfAborted } from '@crossmount/filesystem/support';

/** The same items, but an abort also ends a wait for a source that is silent. */
export async function* untilAborted<T>(items: AsyncIterable<T>, signal: AbortSignal | undefined): AsyncGenerator<T> {
  const iterator = items[Symbol.asyncIterator]();
  let isWaiting = false;
  try {
    for (;;) {
      throwIfAborted(signal);
      isWaiting = true;
      const next = await abortable(iterator.next(), signal);
      isWaiting = false;
      if (next.done) return;
      yield next.value;
    }
  } finally {
    // A generator that is waiting ends only once it wakes.
    if (isWaiting) void iterator.return?.().catch(ignore);
    else await iterator.return?.();
  }
}
