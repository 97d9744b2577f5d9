import type { Call } from '../../contract/backend.js';
import type { CallOptions } from '../../contract/call-options.js';
import { type FilesystemError, located } from '../../contract/errors.js';
import type { Observation } from '../../contract/observer.js';
import { throwIfAborted } from '../../support/abort.js';
import { opened, type OpenPlace, type Place } from './mount.js';

/** One public operation under way. It gives the backend's calls their context, and its errors their place. */
export class Activity {
  readonly call: Call;
  #observation: Observation | undefined;

  constructor(
    private readonly operation: string,
    private readonly place: Place,
    signal: AbortSignal | undefined,
  ) {
    const observation = place.mount.settings.observer?.(operation, place.path);
    this.#observation = observation;
    this.call = { signal, onRetry: observation && ((error, attempt) => observation.retried(error, attempt)) };
  }

  within<T>(work: () => T): T {
    return this.#observation ? this.#observation.within(work) : work();
  }

  addBytes(count: number): void {
    this.#observation?.addBytes(count);
  }

  /** Only the first `end` or `fail` counts. */
  end(error?: FilesystemError): void {
    this.#observation?.end(error);
    this.#observation = undefined;
  }

  /** Ends the activity, and gives the error to throw. */
  fail(thrown: unknown): FilesystemError {
    const error = located(thrown, this.operation, this.place.path.uri);
    this.end(error);
    return error;
  }
}

export async function perform<T>(
  operation: string,
  place: Place,
  { signal }: CallOptions,
  work: (place: OpenPlace, activity: Activity) => Promise<T>,
): Promise<T> {
  const activity = new Activity(operation, place, signal);
  try {
    throwIfAborted(signal);
    const open = await opened(place, activity.call);
    const result = await activity.within(() => work(open, activity));
    activity.end();
    return result;
  } catch (error) {
    throw activity.fail(error);
  }
}

/** Like `perform`, for an operation that lasts until its consumer stops. */
export async function* performLazily<T>(
  operation: string,
  place: Place,
  { signal }: CallOptions,
  work: (place: OpenPlace, activity: Activity) => AsyncIterable<T>,
): AsyncGenerator<T, void, undefined> {
  const activity = new Activity(operation, place, signal);
  try {
    throwIfAborted(signal);
    for await (const item of work(await opened(place, activity.call), activity)) {
      yield item;
      throwIfAborted(signal);
    }
  } catch (error) {
    throw activity.fail(error);
  } finally {
    activity.end();
  }
}
