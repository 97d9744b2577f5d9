import { hasCode, ignore, sleep, throwIfAborted } from '@crossmount/filesystem/support';
import { PipelineError } from '../contract/errors.js';
import type { Logger } from '../contract/run-context.js';
import { isGone, thisWorker } from '../store/liveness.js';
import type { Versioned } from '../store/shared-file.js';
import type { Head } from './formats.js';
import { newToken, type StateFolder } from './state-folder.js';

/** The seconds between a holder's signs of life. */
const RENEWAL = 10;
const LONGEST_PAUSE = 1000;

export interface Claim {
  /** The run's id. A later attempt at a run takes the lease from an earlier one at once. */
  run?: string;
  log: Logger;
  signal: AbortSignal | undefined;
  onLost?: (error: Error) => void;
}

/** The sole right to change a pipeline's head. Every change checks it, so a holder that has lost it changes nothing. */
export class Lease {
  readonly token: string;
  readonly #epoch: number;
  #held: Versioned<Head>;
  #turn: Promise<unknown> = Promise.resolve();
  readonly #timer: NodeJS.Timeout;

  /** Waits for a holder that is alive. */
  static async take(folder: StateFolder, claim: Claim): Promise<Lease> {
    const { run, log, signal } = claim;
    let awaited: string | undefined;
    for (let pause = 25; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      throwIfAborted(signal);
      const seen = await folder.head.read();
      const holder = seen?.record.lease;
      if (holder && !isGone(holder) && (run === undefined || holder.run !== run)) {
        const who = `${holder.run === undefined ? 'a command' : `the run ${holder.run}`} on ${holder.worker.host}`;
        if (awaited !== holder.token) log.warn(`waiting for ${who}, which holds the lease of ${folder.pipeline}`);
        awaited = holder.token;
        await sleep(pause, signal);
        continue;
      }
      const epoch = (seen?.record.epoch ?? 0) + 1;
      const lease = { token: newToken(epoch), run, worker: thisWorker(), heartbeat: new Date().toISOString() };
      const head: Head = { ...seen?.record, version: 1, epoch, lease };
      const taken = seen
        ? await folder.head.update((latest) => (latest === seen.record ? head : undefined), seen)
        : await created(folder, head);
      if (taken) return new Lease(folder, taken, holder, claim);
    }
  }

  /** `predecessor` is a holder that never gave the lease back. */
  private constructor(
    readonly folder: StateFolder,
    taken: Versioned<Head>,
    readonly predecessor: Head['lease'],
    { onLost }: Claim,
  ) {
    this.#held = taken;
    this.token = taken.record.lease?.token as string;
    this.#epoch = taken.record.epoch;
    // A renewal that fails is made up for by the next.
    const renew = (): void =>
      void this.change({}).catch((error: unknown) => error instanceof PipelineError && onLost?.(error));
    this.#timer = setInterval(renew, RENEWAL * 1000).unref();
  }

  /** As this holder last wrote it. */
  get head(): Head {
    return this.#held.record;
  }

  async change(changes: Pick<Head, 'state' | 'intent'>): Promise<void> {
    const renewed = (lease: NonNullable<Head['lease']>): Head['lease'] => ({
      ...lease,
      heartbeat: new Date().toISOString(),
    });
    if (await this.#update((head, lease) => ({ ...head, ...changes, lease: renewed(lease) }))) return;
    throw new PipelineError(
      `this run did not renew its lease in time, so another run has taken over the state of ${this.folder.pipeline}, and will load what is left`,
    );
  }

  /** Gives the head as it then is, also where the lease was lost. */
  async release(): Promise<Head | undefined> {
    clearInterval(this.#timer);
    if (await this.#update((head) => ({ ...head, lease: undefined }))) return this.head;
    return (await this.folder.head.read())?.record;
  }

  /** Removes what is left over from earlier holders, and from this one once `head` shows that it is done. */
  sweep(head: Head): Promise<void> {
    return this.folder.sweep(head, this.#epoch - Number(head.lease?.token === this.token));
  }

  #update(change: (head: Head, lease: NonNullable<Head['lease']>) => Head): Promise<boolean> {
    const updated = this.#turn.then(async () => {
      const stored = await this.folder.head.update(
        (head) => (head.lease?.token === this.token ? change(head, head.lease) : undefined),
        this.#held,
      );
      this.#held = stored ?? this.#held;
      return stored !== undefined;
    });
    this.#turn = updated.catch(ignore);
    return updated;
  }
}

async function created({ head: file }: StateFolder, head: Head): Promise<Versioned<Head> | undefined> {
  try {
    return await file.create(head);
  } catch (error) {
    if (!hasCode(error, 'ALREADY_EXISTS', 'OUTCOME_UNKNOWN')) throw error;
    const stored = await file.read();
    return stored?.record.lease?.token === head.lease?.token ? stored : undefined;
  }
}
