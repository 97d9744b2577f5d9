export type Awaitable<T> = T | PromiseLike<T>;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';

/** `then`, but with no promise for a value that is already there. */
export function after<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** `Promise.all`, likewise. */
export const all = (values: unknown[]): Awaitable<unknown[]> =>
  values.some(isThenable) ? Promise.all(values) : values;
