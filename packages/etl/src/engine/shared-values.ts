import { ignore } from '@crossmount/filesystem/support';
import type { RunContext } from '../contract/run-context.js';

/** What a run opens once, such as a pool of connections, and closes at its end. */
export class SharedValues {
  readonly #opened = new Map<unknown, { value: Promise<unknown>; close?: (value: never) => unknown }>();

  readonly share: RunContext['shared'] = <T>(
    key: unknown,
    open: () => T | PromiseLike<T>,
    close?: (value: T) => unknown,
  ) => {
    if (!this.#opened.has(key)) this.#opened.set(key, { value: Promise.resolve().then(open), close });
    return this.#opened.get(key)?.value as Promise<T>;
  };

  /** The latest first. */
  async close(onFailure: (error: unknown) => void): Promise<void> {
    for (const { value, close } of [...this.#opened.values()].reverse())
      await value.then((opened) => close?.(opened as never), ignore).catch(onFailure);
  }
}
