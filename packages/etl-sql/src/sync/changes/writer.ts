import type { PartContext } from '@crossmount/etl';
import { chunks } from '../../support/chunks.js';
import { SIDES, type SyncEvent } from '../options.js';
import { isEmpty } from '../side/fingerprints.js';
import { isRefusal, mayPassLater } from '../side/refusals.js';
import type { Seen } from '../side/synced-table.js';
import type { Ledger } from '../state/ledger.js';
import { type Batch, writeBatch } from './batch.js';
import { type Change, eventOf, failure, pairAfter } from './change.js';

export type Events = AsyncGenerator<SyncEvent[]>;

/** These are whole rows, so only so many are kept. */
const MOST_POSTPONED = 1000;

/** Carries out changes, and finds the rows that a database refuses. No transaction is open while it yields. */
export class Writer {
  #postponed: Change[] = [];
  #mayPostpone = true;

  constructor(
    private readonly ledger: Ledger,
    private readonly context: PartContext,
    private readonly settings: { isDryRun: boolean; batchSize: number },
  ) {}

  async *write(changes: readonly Change[]): Events {
    const events: SyncEvent[] = [];
    const due: Change[] = [];
    for (const change of changes) {
      const { action, to, source, target, pair, values } = change;
      if (source && target && isEmpty(values)) {
        this.ledger.pairs.set(pairAfter(change, source, target));
        if (!pair) events.push(eventOf(change));
      } else if (to.accepts(action)) due.push(change);
      else {
        // Twins that cannot be brought to agree are still paired, with the winner's columns left to be sent.
        if (source && target && !pair) this.#pairUnsent(change, source, target);
        events.push(eventOf(change, { reason: 'switched off' }));
      }
    }
    yield events;
    for (const action of ['delete', 'update', 'insert'] as const) {
      for (const side of SIDES) {
        const alike = due.filter((change) => change.action === action && change.to.name === side);
        if (alike[0]) yield* this.#commit({ to: alike[0].to, action, changes: alike });
      }
    }
  }

  /** Tries again the rows that others stood in the way of, as long as some get through. The rest fail. */
  async *writePostponed(): Events {
    while (this.#postponed.length > 0) {
      const changes = this.#postponed.splice(0);
      for (const some of chunks(changes, this.settings.batchSize)) yield* this.write(some);
      this.#mayPostpone = this.#postponed.length < changes.length;
    }
    this.#mayPostpone = true;
  }

  #pairUnsent(change: Change, source: Seen, target: Seen): void {
    const pair = pairAfter(change, source, target);
    Object.assign(pair[change.from.name], { hash: '', columns: '' });
    this.ledger.pairs.set(pair);
  }

  /** A refused batch is halved until the rows at fault stand alone. */
  async *#commit(batch: Batch): Events {
    const { ledger, context, settings } = this;
    const { changes } = batch;
    context.signal.throwIfAborted();
    let events: SyncEvent[] = [];
    try {
      ({ events } = await ledger.commit(batch.to, (db) => writeBatch(db, batch, ledger.pairs, settings.isDryRun)));
    } catch (error) {
      if (!isRefusal(error, batch.to.table.connection)) throw error;
      if (changes.length === 1) await this.#refuse(changes[0] as Change, error as Error);
      else
        for (const half of chunks(changes, Math.ceil(changes.length / 2)))
          yield* this.#commit({ ...batch, changes: half });
    }
    yield events;
  }

  async #refuse(change: Change, cause: Error): Promise<void> {
    if (this.#mayPostpone && mayPassLater(cause) && this.#postponed.length < MOST_POSTPONED) {
      this.#postponed.push(change);
      return;
    }
    const { from, to, source, target } = change;
    const { row, error } = source ? failure(from, source, cause) : failure(to, target as Seen, cause);
    await this.context.fail(row, error);
  }
}
