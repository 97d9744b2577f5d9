/** The first items of a stream, and the stream again from its start. */
export interface Peeked<T> {
  head: T[];
  /** The stream ended within `head`. */
  isWhole: boolean;
  /** It must be iterated, or the stream stays open. */
  all: AsyncIterable<T>;
}

/** Reads ahead until `isEnough` says so of an item. A failure meanwhile is thrown by `all`, in its place. */
export async function peek<T>(items: AsyncIterable<T>, isEnough: (item: T) => boolean): Promise<Peeked<T>> {
  const iterator = items[Symbol.asyncIterator]();
  const head: T[] = [];
  let isWhole = false;
  let failure: { error: unknown } | undefined;
  try {
    for (let next; !isWhole;) {
      next = await iterator.next();
      if (next.done) isWhole = true;
      else if (head.push(next.value) && isEnough(next.value)) break;
    }
  } catch (error) {
    failure = { error };
  }
  const waiting = head.toReversed();
  const all: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => all,
    async next() {
      if (waiting.length > 0) return { value: waiting.pop() as T };
      if (failure) throw failure.error;
      return isWhole ? { done: true, value: undefined } : iterator.next();
    },
    async return() {
      await iterator.return?.();
      return { done: true, value: undefined };
    },
  };
  return { head, isWhole, all };
}

/** Like `peek`, for the first bytes. There are fewer only if the stream is shorter. */
export async function peekBytes(
  chunks: AsyncIterable<Uint8Array>,
  count: number,
): Promise<{ start: Buffer; all: AsyncIterable<Uint8Array> }> {
  let size = 0;
  const { head, all } = await peek(chunks, (chunk) => (size += chunk.length) >= count);
  return { start: Buffer.concat(head, Math.min(size, count)), all };
}

/** Ends a stream that may not have been read to its end. */
export async function release(items: AsyncIterable<unknown>): Promise<void> {
  await items[Symbol.asyncIterator]().return?.();
}
