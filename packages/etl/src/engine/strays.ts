import { AsyncLocalStorage } from 'node:async_hooks';
import { asError } from '../contract/errors.js';

/** Fails its run with the error if that is still possible, and else gives the error's message with its secrets masked. */
type Owner = (error: Error) => string | undefined;

let owners: AsyncLocalStorage<Owner> | undefined;

/** For a command, which owns its process. From now on, an uncaught error or an unhandled rejection fails the run whose code caused it, not the process. */
export function catchStrays(warn: (message: string) => void): void {
  if (owners) return;
  const storage = (owners = new AsyncLocalStorage());
  const handle = (thrown: unknown): void => {
    const owner = storage.getStore();
    if (owner) {
      const late = owner(asError(thrown));
      if (late !== undefined) warn(late);
      return;
    }
    // It may have left any run waiting for ever, so the process ends as it would with no handler.
    process.off('uncaughtException', handle).off('unhandledRejection', handle);
    process.nextTick(() => {
      throw thrown;
    });
  };
  process.on('uncaughtException', handle).on('unhandledRejection', handle);
}

export const owning = <T>(owner: Owner, work: () => T): T => (owners ? owners.run(owner, work) : work());
