import type { RunContext } from '@crossmount/etl';
import { type Row, RowError } from '@crossmount/etl-io';
import { ignore, invalid } from '@crossmount/filesystem/support';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../connect/connection.js';
import type { BoundStatement } from '../statement/statement.js';
import type { DrainableCursor } from './drainable-cursor.js';
import { Session } from './session.js';

/** `run`: all or nothing. `batch`: what has been written stays when the run fails. */
export type CommitMode = 'run' | 'batch';

/** One sink's share in a transaction. */
export interface Member {
  commit: CommitMode;
  /** It has statements that may lock or change what the run's source reads. */
  disturbsReaders: boolean;
  setUp(session: Session): Promise<void>;
  tearDown(session: Session): Promise<void>;
}

/** The milliseconds for which a failed run waits for a statement that cannot be interrupted. */
const ROLLBACK_PATIENCE = 1000;

/**
 * All that one run writes to one database. Sinks and lookups take turns on one connection, so none can wait for
 * another's locks. It begins with the first write, so the source reads the data as it was before.
 */
export class Transaction {
  readonly readers = new Set<DrainableCursor>();
  readonly #members: Member[] = [];
  #session: Session | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  /** After it, the server may have rolled back on its own, so nothing more may run. */
  #failure: Error | undefined;
  #hasLookups = false;
  #flushed = 0;

  constructor(
    private readonly connection: Connection,
    private readonly signal: AbortSignal,
  ) {}

  /** No other part of the run could notice that rows are written later than they were given. */
  get mayDelayWrites(): boolean {
    return this.#members.length === 1 && !this.#hasLookups && !this.#commitsBatches;
  }

  join(member: Member): void {
    if (this.#members.some(({ commit }) => commit !== member.commit))
      throw invalid(`the sinks on ${this.connection.label} share a transaction; give them all the same commit option`);
    this.#members.push(member);
  }

  expectLookups(): void {
    this.#hasLookups = true;
  }

  write(work: (session: Session) => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      const session = await this.#begun();
      await work(session);
      if (this.#commitsBatches) await session.commit();
    });
  }

  /** A lookup, which sees what the run has written. */
  async read({ sql, parameters }: BoundStatement): Promise<Row[]> {
    const session = this.#session;
    if (!session) return (await this.connection.pool.use((lease) => lease.run(sql, parameters))).rows;
    const result = await this.#inTurn(() => session.read(sql, parameters));
    if (result instanceof RowError) throw result;
    return result;
  }

  /** Once every member has called it, does all that can fail short of committing. */
  async flush(): Promise<void> {
    if (++this.#flushed < this.#members.length) return;
    await this.write(async (session) => {
      for (const member of this.#members) await member.tearDown(session);
      await session.checkDeferred();
    });
  }

  commit(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#session?.commit();
      await this.#end();
    });
  }

  async rollBack(): Promise<void> {
    this.#failure ??= new Error('the transaction was rolled back');
    this.#turn = this.#turn.then(() => this.#end()).catch(ignore);
    await Promise.race([this.#turn, sleep(ROLLBACK_PATIENCE, undefined, { ref: false })]);
  }

  get #commitsBatches(): boolean {
    return this.#members[0]?.commit === 'batch';
  }

  async #begun(): Promise<Session> {
    if (!this.#session) {
      const { pool } = this.connection;
      if (pool.options.isSingle || this.#members.some(({ disturbsReaders }) => disturbsReaders))
        for (const reader of this.readers) await reader.drain();
      this.#session = new Session(await pool.lease(), this.connection, this.signal);
      await this.#session.begin();
      for (const member of this.#members) await member.setUp(this.#session);
      // On MySQL those statements may have ended the transaction.
      if (this.#commitsBatches) await this.#session.commit();
    }
    await this.#session.begin();
    return this.#session;
  }

  async #end(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    await session?.end();
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(() => (this.#failure ? Promise.reject(this.#failure) : work()));
    this.#turn = result.then(ignore, (error: Error) => (this.#failure ??= error));
    return result;
  }
}

export const transactionOn = (connection: Connection, context: RunContext): Promise<Transaction> =>
  context.shared(connection, () => new Transaction(connection, context.signal));
