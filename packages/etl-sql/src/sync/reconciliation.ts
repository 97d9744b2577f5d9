import type { PartContext } from '@crossmount/etl';
import { chunks } from '../support/chunks.js';
import { type Change, failure } from './changes/change.js';
import { type Events, Writer } from './changes/writer.js';
import { type SideName, SIDES, type SyncTablesOptions } from './options.js';
import { type Decision, Rules } from './rules.js';
import type { Key } from './side/fingerprints.js';
import { Refusal } from './side/refusals.js';
import { opposite, type Sides } from './side/side.js';
import type { Seen } from './side/synced-table.js';
import type { Ledger } from './state/ledger.js';
import type { Pair, Pairs } from './state/pairs.js';
import type { Survey } from './survey.js';

type Twins = Record<SideName, Key>;

const keySets = (): Record<SideName, Set<Key>> => ({ local: new Set(), external: new Set() });

/** Brings two surveyed tables to agree. A survey only says where to look: each decision is made on rows read afresh. */
export class Reconciliation {
  readonly #pairs: Pairs;
  readonly #rules: Rules;
  readonly #writer: Writer;
  readonly #batchSize: number;
  /** Rows whose edit has won against a delete. */
  readonly #survivors = keySets();
  /** Rows that are left as they are though their partner is gone. A new row may take its place. */
  readonly #orphans = keySets();

  constructor(
    private readonly options: SyncTablesOptions,
    private readonly sides: Sides,
    ledger: Ledger,
    private readonly surveys: Record<SideName, Survey>,
    private readonly context: PartContext,
  ) {
    const { priority = 'external', batchSize = 500, dryRun = false } = options;
    this.#pairs = ledger.pairs;
    this.#rules = new Rules(sides, priority);
    this.#writer = new Writer(ledger, context, { batchSize, isDryRun: dryRun });
    this.#batchSize = batchSize;
  }

  /** Deletes come first, as they free unique values, and inserts after all pairing. */
  async *run(): Events {
    const { local, external } = this.surveys;
    const pairs = [...this.#pairs];
    const isInBoth = (pair: Pair): boolean => local.paired.has(pair) && external.paired.has(pair);
    const isChanged = (pair: Pair): boolean => [local, external].some(({ paired }) => paired.get(pair) === 'changed');
    yield* this.#review(pairs.filter((pair) => !isInBoth(pair)));
    yield* this.#review(pairs.filter((pair) => isInBoth(pair) && isChanged(pair)));
    for (const name of SIDES) yield* this.#pairByKey(name);
    yield* this.#pairByIdentity();
    for (const name of SIDES) yield* this.#insertFrom(name);
    yield* this.#writer.writePostponed();

    if (this.options.dryRun) return;
    const reviewed = new Set(pairs);
    const owes = (pair: Pair): boolean => SIDES.some((name) => pair[name].hash === '' && this.#updatesFrom(name));
    yield* this.#review([...this.#pairs].filter((pair) => owes(pair) && !reviewed.has(pair)));
    yield* this.#writer.writePostponed();
  }

  #updatesFrom(name: SideName): boolean {
    return this.sides[opposite(name)].accepts('update');
  }

  async *#review(pairs: readonly Pair[]): Events {
    for (const some of chunks(pairs, this.#batchSize)) {
      const rows = await this.#fetchBoth(
        some.map(({ local, external }) => ({ local: local.key, external: external.key })),
      );
      const decisions = some.map((pair, index) => {
        const found = rows[index] as Record<SideName, Seen | undefined>;
        const decision = this.#rules.forPair(pair, found);
        for (const name of SIDES) if (found[name] && !found[opposite(name)]) this.#orphans[name].add(pair[name].key);
        return decision;
      });
      yield* this.#carryOut(decisions);
    }
  }

  /** Pairs each new row with the row that has the key which its mapper gives. */
  async *#pairByKey(name: SideName): Events {
    const other = opposite(name);
    const [from, { table, options }] = [this.sides[name], this.sides[other]];
    const isFree = (key: Key): boolean => this.surveys[other].unpaired.has(key) || this.#isOrphan(other, key);
    const hasCandidates = this.surveys[other].unpaired.size + this.#orphans[other].size > 0;
    if (options.generated !== undefined || !hasCandidates) return;
    for await (const rows of this.#unpairedRows(name)) {
      const keyed = rows.flatMap((source) => {
        const mapped = from.map(source.row);
        return mapped instanceof Refusal || !table.hasKey(mapped) ? [] : [{ source, key: table.keyValues(mapped) }];
      });
      const targets = await table.search(keyed.map(({ key }) => key));
      const decisions = keyed.flatMap(({ source }, index) => {
        const target = targets[index];
        if (!target || !isFree(target.key)) return [];
        const twins = name === 'local' ? { local: source, external: target } : { local: target, external: source };
        this.#claim({ local: twins.local.key, external: twins.external.key });
        return this.#rules.forConflict(twins);
      });
      yield* this.#carryOut(decisions);
    }
  }

  async *#pairByIdentity(): Events {
    const allTwins: Twins[] = [];
    const doubtful = keySets();
    for (const identity of this.surveys.local.byIdentity.keys()) {
      const [local = [], external = []] = SIDES.map((name) =>
        this.surveys[name].byIdentity.get(identity)?.filter((key) => !this.#pairs.get(name, key)),
      );
      if (local[0] === undefined || external[0] === undefined) continue;
      if (local.length + external.length === 2) allTwins.push({ local: local[0], external: external[0] });
      else
        for (const name of SIDES)
          for (const key of { local, external }[name])
            if (this.surveys[name].unpaired.delete(key)) doubtful[name].add(key);
    }
    for (const some of chunks(allTwins, this.#batchSize)) {
      for (const twins of some) this.#claim(twins);
      const rows = await this.#fetchBoth(some);
      yield* this.#carryOut(
        rows.flatMap(({ local, external }) => (local && external ? this.#rules.forConflict({ local, external }) : [])),
      );
    }
    const doubt = new Refusal(
      'pairBy gives the same value for several rows of one side; make the rows differ, or pair by more columns',
    );
    for (const name of SIDES)
      for await (const rows of this.#rows(name, doubtful[name]))
        yield* this.#carryOut(rows.map((seen) => ({ kind: 'fail', failure: failure(this.sides[name], seen, doubt) })));
  }

  async *#insertFrom(name: SideName): Events {
    if (!this.sides[opposite(name)].accepts('insert')) return;
    for await (const rows of this.#unpairedRows(name))
      yield* this.#carryOut(rows.map((seen) => this.#rules.forNewRow(name, seen, this.#survivors[name].has(seen.key))));
  }

  async *#carryOut(decisions: readonly Decision[]): Events {
    this.context.signal.throwIfAborted();
    const changes: Change[] = [];
    for (const decision of decisions) {
      if (decision.kind === 'write') changes.push(decision.change);
      else if (decision.kind === 'remember') this.#pairs.set(decision.pair);
      else if (decision.kind === 'fail') await this.context.fail(decision.failure.row, decision.failure.error);
      else if (decision.kind === 'part') this.#part(decision.pair, decision.survivor);
    }
    yield* this.#writer.write(changes);
  }

  #part(pair: Pair, survivor: SideName | undefined): void {
    this.#pairs.part(pair);
    if (!survivor) return;
    this.surveys[survivor].unpaired.add(pair[survivor].key);
    this.#survivors[survivor].add(pair[survivor].key);
  }

  /** Twins are never inserted, even if pairing them fails in this run. */
  #claim(twins: Twins): void {
    for (const name of SIDES) {
      this.surveys[name].unpaired.delete(twins[name]);
      this.#orphans[name].delete(twins[name]);
    }
  }

  #isOrphan(name: SideName, key: Key): boolean {
    return this.#orphans[name].has(key) && this.#pairs.get(name, key) !== undefined;
  }

  async *#unpairedRows(name: SideName): AsyncGenerator<Seen[]> {
    // A key that was free at the survey may since have been generated anew for a row of this run.
    for await (const rows of this.#rows(name, this.surveys[name].unpaired))
      yield rows.filter(({ key }) => !this.#pairs.get(name, key));
  }

  async *#rows(name: SideName, keys: Iterable<Key>): AsyncGenerator<Seen[]> {
    for (const some of chunks(keys, this.#batchSize)) {
      const rows = await this.sides[name].table.fetch(some);
      yield some.flatMap((key) => rows.get(key) ?? []);
    }
  }

  async #fetchBoth(keys: readonly Twins[]): Promise<Record<SideName, Seen | undefined>[]> {
    const local = await this.sides.local.table.fetch(keys.map((twins) => twins.local));
    const external = await this.sides.external.table.fetch(keys.map((twins) => twins.external));
    return keys.map((twins) => ({ local: local.get(twins.local), external: external.get(twins.external) }));
  }
}
