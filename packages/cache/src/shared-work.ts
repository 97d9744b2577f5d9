import { abortable, throwIfAborted } from '@crossmount/filesystem/support';

const running = new WeakMap<object, Map<string, Promise<unknown>>>();

/** Joins the work that is running under this owner and name, or starts it. The signal ends the wait, not the work. */
export function shared<T>(
  owner: object,
  name: string,
  signal: AbortSignal | undefined,
  start: () => Promise<T>,
): Promise<T> {
  throwIfAborted(signal);
  const byName = running.get(owner) ?? new Map<string, Promise<unknown>>();
  const work = (byName.get(name) as Promise<T> | undefined) ?? start().finally(() => byName.delete(name));
  running.set(owner, byName.set(name, work));

  return abortable(work, signal);
}
