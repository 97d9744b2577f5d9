import type { Kysely } from 'kysely';
import { randomUUID } from 'node:crypto';
import type { Tables } from '../../connect/connection.js';
import { type SideName, SIDES } from '../options.js';
import type { Side, Sides } from '../side/side.js';
import { type PairChanges, Pairs } from './pairs.js';
import { Receipts } from './receipts.js';
import { overtaken, type SideState, type State, type StateFile } from './state-file.js';

const newSide = ({ table }: Side): SideState => ({ table: table.name, key: table.keyColumns, turn: null });

const described = ({ table, key }: SideState): string => `${table} (${key.join(', ')})`;

/** Keeps the pairs true to both databases: the state file, plus the receipts committed since it was written. */
export class Ledger {
  private constructor(
    private readonly file: StateFile,
    private readonly sides: Sides,
    private readonly state: State,
    private readonly isDryRun: boolean,
  ) {}

  /** Takes the turn from any sync that is running or was killed, unless this is a dry run. */
  static async open(file: StateFile, sides: Sides, isDryRun: boolean): Promise<Ledger> {
    const state = (await file.read()) ?? {
      ...{ id: randomUUID(), turn: 0, receipt: 0, pairs: new Pairs() },
      ...{ local: newSide(sides.local), external: newSide(sides.external) },
    };
    const ledger = new Ledger(file, sides, state, isDryRun);
    for (const name of SIDES) await ledger.#verify(name);
    if (!isDryRun) await ledger.#takeTurn();
    await ledger.#replay();
    return ledger;
  }

  get pairs(): Pairs {
    return this.state.pairs;
  }

  /** Runs the work in one transaction with its receipt, and then takes its changes into the pairs. */
  async commit<Done extends PairChanges>(side: Side, work: (db: Kysely<Tables>) => Promise<Done>): Promise<Done> {
    const { state } = this;
    const { db } = side.table.connection;
    const receipts = this.#receipts(side.name);
    const done = this.isDryRun
      ? await work(db)
      : await db.transaction().execute(async (transaction) => {
          await receipts.hold(transaction, state.turn);
          const changes = await work(transaction);
          await receipts.add(transaction, state.turn, state.receipt + 1, changes);
          return changes;
        });
    state.receipt++;
    state.pairs.apply(done);
    return done;
  }

  /** What was read since the turn began is true to the pairs only if no later sync has begun to write. */
  async requireTurn(): Promise<void> {
    for (const name of this.#written) if ((await this.#receipts(name).turn()) > this.state.turn) throw overtaken();
  }

  async save(): Promise<void> {
    if (this.isDryRun) return;
    const { state } = this;
    for (const name of this.#written) state[name].turn = state.turn;
    state.turn++;
    await this.file.write(state);
    for (const name of this.#written) await this.#receipts(name).clear(state.turn, state.receipt);
  }

  get #written(): SideName[] {
    return SIDES.filter((name) => this.state[name].turn !== null);
  }

  #receipts(name: SideName): Receipts {
    const { table, options } = this.sides[name];
    return new Receipts(table.connection, options.receipts ?? 'crossmount_sync', `${this.state.id}:${name}`);
  }

  async #verify(name: SideName): Promise<void> {
    const known = this.state[name];
    const [stored, given] = [described(known), described(newSide(this.sides[name]))];
    if (stored !== given)
      throw this.file.error(
        'INVALID_ARGUMENT',
        `its ${name} table is ${stored}, not ${given}; give each sync its own state file`,
      );
    if (known.turn === null) return;
    const turn = await this.#receipts(name).turn();
    if (turn < known.turn) throw this.#unknownTo(`the ${name} database`);
    if (turn > this.state.turn)
      throw this.file.error(
        'PRECONDITION_FAILED',
        'another sync has just started, or the file is an old copy; if this lasts, restore the latest one, ' +
          'or remove it and pair the rows afresh',
      );
  }

  async #takeTurn(): Promise<void> {
    const { state, sides } = this;
    state.turn++;
    for (const name of SIDES) if (sides[name].isWritable) state[name].turn ??= 0;
    await this.file.write(state);
    for (const name of this.#written) await this.#receipts(name).begin(state.turn);
  }

  /** The two sides' receipts share one series of numbers. */
  async #replay(): Promise<void> {
    const { state } = this;
    const found = new Map<number, PairChanges>();
    for (const name of this.#written) {
      const receipts = this.#receipts(name);
      if ((await receipts.turn()) === 0) continue;
      for await (const [number, changes] of receipts.after(state.receipt)) found.set(number, changes);
    }
    await this.requireTurn();
    for (const last = state.receipt + found.size; state.receipt < last;) {
      const changes = found.get(++state.receipt);
      if (!changes) throw this.#unknownTo('one of the databases');
      state.pairs.apply(changes);
    }
  }

  #unknownTo(database: string): Error {
    return this.file.error(
      'INVALID_ARGUMENT',
      `${database} lacks the receipts of the last sync, so it is a different database or was restored from a backup; ` +
        'check its address, or remove the state and pair the rows afresh',
    );
  }
}
