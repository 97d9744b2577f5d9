import { type Filesystem, FilesystemError, FilesystemTable } from '@crossmount/filesystem';
import { ignore } from '@crossmount/filesystem/support';
import type { Witness } from '../contract/commit.js';
import type { Logger } from '../contract/run-context.js';
import type { RunRecord } from '../contract/run-record.js';
import { FileList } from '../store/file-list.js';
import { inParallel } from '../values/in-parallel.js';
import { type Head, type Intent, pathFrom } from './formats.js';
import type { Lease } from './lease.js';
import { moveInput } from './move-input.js';
import { Publisher } from './publisher.js';

type Pending = NonNullable<Head['intent']>;

/** Options of `Project.recover`, for a commit that cannot be completed as it is. */
export interface Remedies {
  /** If something else has changed an output's destination, publishes the output beside it under another name. */
  keepBoth?: boolean;
  /**
   * Gives up the rest of the commit. Unless every output was already published, the next run loads the same inputs
   * again.
   */
  discard?: boolean;
}

/** What became of a commit that a run had left unfinished. */
export interface Recovery {
  /** The id of that run. */
  run: string;
  commit: 'complete' | 'discarded';
}

export interface Means {
  /** The configured mounts. */
  table: FilesystemTable;
  log: Logger;
  mask: (text: string) => string;
  /** Those of the pipeline's sinks. */
  witnesses(): Promise<Witness[]>;
}

export function withRunMount(shared: FilesystemTable, directory: Filesystem): FilesystemTable {
  const table = new FilesystemTable().mount('run', directory);
  for (const protocol of shared.protocols) table.mount(protocol, shared.for(protocol));
  return table;
}

/** Takes a commit from its recorded intent to its end. Each step can be repeated, by this process or by another. */
export class Completion {
  constructor(
    private readonly lease: Lease,
    private readonly means: Means,
  ) {}

  /** Settles what earlier holders of the lease have left. */
  async recover(remedies: Remedies = {}): Promise<Recovery | undefined> {
    const { lease } = this;
    const pending = lease.head.intent;
    const recovery = pending && { run: pending.run, commit: await this.#resume(pending, remedies) };
    const dead = lease.predecessor?.run;
    if (dead !== undefined && dead !== pending?.run) await this.markDiscarded(dead);
    // Always, since a holder may have died between giving the lease back and tidying up.
    await lease.sweep(lease.head);
    return recovery;
  }

  async witness(name: string): Promise<Witness | undefined> {
    return (await this.means.witnesses()).findLast((witness) => witness.name === name);
  }

  /** For a commit that counts: publishes, advances the state, and moves the inputs. */
  async complete(pending: Pending, intent: Intent, how: { isRepeat: boolean; keepBoth?: boolean }): Promise<void> {
    const { lease } = this;
    const { log, mask } = this.means;
    const { store, pipeline } = lease.folder;
    const key = { pipeline, id: pending.run };
    const table = withRunMount(this.means.table, store.directory(key));
    let published = intent.outputs.map(({ path }) => pathFrom(path));
    if (!pending.isPublished) {
      if (how.isRepeat && intent.hasState) await lease.folder.requireState(pending.token);
      published = await new Publisher(lease.folder, pending.token, { table, log, ...how }).publish(intent.outputs);
      const state = intent.hasState ? pending.token : lease.head.state;
      await lease.change({ state, intent: { ...pending, isPublished: true } });
    }
    const places = await inParallel(intent.moves, (move) => moveInput(table, move, how.isRepeat));

    const files = new FileList(mask);
    for (const uri of intent.read) files.add({ action: 'read', uri });
    for (const { uri } of published) files.add({ action: 'published', uri });
    for (const [index, { action, from, reason }] of intent.moves.entries()) {
      const [{ uri }, to] = [pathFrom(from), places[index]?.uri];
      if (to === undefined) log.warn(`${uri} has changed or gone since it was read, so it was not ${action}`);
      else files.add({ action, uri, to, reason });
    }
    // A further attempt at the run learns from its record that nothing is left to do, so that comes first.
    await this.#mark(pending.run, (record) => ({ ...record, commit: 'complete', ...files.forRecord }));
    await files.storeRest(store.directory(key));
    await lease.change({ intent: undefined });
    if (intent.database !== undefined)
      await this.witness(intent.database)
        .then((witness) => witness?.forget(pending.token))
        .catch(ignore);
  }

  async discard({ run, isPublished }: Pending): Promise<void> {
    if (isPublished) await this.#mark(run, (record) => ({ ...record, commit: 'complete' }));
    await this.lease.change({ intent: undefined });
    await this.markDiscarded(run);
  }

  /** For a run that has no intent in the head, and can no longer record one. */
  markDiscarded(run: string): Promise<void> {
    return this.#mark(run, (record) => (record.commit === 'pending' ? { ...record, commit: 'discarded' } : undefined));
  }

  async #resume(pending: Pending, { keepBoth, discard }: Remedies): Promise<Recovery['commit']> {
    const { log } = this.means;
    const reading = this.lease.folder.readIntent(pending.token);
    const intent = await (discard ? reading.catch(ignore) : reading);
    const database = pending.isPublished ? undefined : intent?.database;
    // Also before giving up, since that keeps a stalled run from committing later.
    const asking = database === undefined ? Promise.resolve(true) : this.#counts(database, pending);
    const counts = await (discard ? asking.catch(ignore) : asking);
    if (discard || !counts || !intent) {
      await this.discard(pending);
      if (!discard)
        log.info(
          `discarded the commit of the run ${pending.run}, because its database transaction was never committed`,
        );
      else if (!pending.isPublished && counts !== false)
        log.warn(`the run ${pending.run} may have published rows, which the next run will load again`);
      return 'discarded';
    }
    await this.complete(pending, intent, { isRepeat: true, keepBoth });
    log.info(`completed the commit of the run ${pending.run}`);
    return 'complete';
  }

  async #counts(database: string, { token, run }: Pending): Promise<boolean> {
    const witness = await this.witness(database);
    if (witness) return witness.settle(token);
    throw new FilesystemError(
      'INVALID_CONFIG',
      `only ${database} knows whether the run ${run} committed, and no sink writes that database now; ` +
        `put the sink back in the pipeline, then run: fs etl recover ${this.lease.folder.pipeline}`,
    );
  }

  async #mark(id: string, change: (record: RunRecord) => RunRecord | undefined): Promise<void> {
    const { store, pipeline } = this.lease.folder;
    await store.recordFile({ pipeline, id }).update(change);
  }
}
