import { hasEnded, HEARTBEAT, type Project, type RunKey, type RunOptions, type RunRecord } from '@crossmount/etl';
import { hasCode, messageOf, sleep } from '@crossmount/filesystem/support';
import type { Pending } from './pending.js';

/** A run that has killed this many workers is not given to another. */
const MOST_ATTEMPTS = 3;
/** The seconds in which a live run renews its heartbeat three times. */
const MISSED_HEARTBEATS = 3 * HEARTBEAT + 0.5;

const hasAttemptsLeft = (run: RunRecord): boolean => run.earlierAttempts.length + 1 < MOST_ATTEMPTS;

/** Decides whether a pending run is to be started, or started again, and does so. */
export class Attempts {
  constructor(
    private readonly project: Project,
    private readonly pending: Pending,
    /** Only a fleet gives a killed worker's run to another. */
    private readonly isFleet: boolean,
    private readonly warn: (message: string) => void,
  ) {}

  /** Runs it if this caller wins it, and unlists it once it has ended. `isRedelivered` says that a worker lost its job. */
  async take(
    key: RunKey,
    options: Pick<RunOptions, 'services' | 'runTimeout'>,
    isRedelivered = false,
  ): Promise<RunRecord | undefined> {
    const { store } = this.project;
    let seen: RunRecord | undefined;
    try {
      seen = await store.get(key);
    } catch (error) {
      if (!hasCode(error, 'CORRUPT', 'INVALID_DATA', 'UNSUPPORTED')) throw error;
      return void this.warn(messageOf(error));
    }
    // A healthy worker loses its job too while Redis is away, but its heartbeat goes on, and then `start` leaves it alone.
    const mayBeLost = isRedelivered && seen?.status === 'running' && hasAttemptsLeft(seen);
    if (mayBeLost) await sleep(MISSED_HEARTBEATS * 1000);
    const takeOver = mayBeLost || this.#getsAnother(seen) ? seen : undefined;
    const mayStart = seen?.status === 'queued' || takeOver !== undefined;
    const run = mayStart ? await this.project.start(key, { ...options, takeOver }) : undefined;
    const latest = mayStart ? await store.get(key) : seen;
    if (!latest || (hasEnded(latest) && !this.#getsAnother(latest))) await this.pending.remove(key);
    // An attempt that was taken over has ended, while its run goes on elsewhere.
    return latest && run && latest.earlierAttempts.length > run.earlierAttempts.length ? undefined : run;
  }

  /** It was killed, and a worker will take it up again. */
  async awaitsAnother(run: RunRecord): Promise<boolean> {
    return this.#getsAnother(run) && this.pending.has(run);
  }

  #getsAnother(run: RunRecord | undefined): boolean {
    return this.isFleet && run?.error?.code === 'KILLED' && hasAttemptsLeft(run);
  }
}
