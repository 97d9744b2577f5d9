import type { RowBatch } from '@crossmount/etl-io';
import { ignore, invalidConfig, messageOf } from '@crossmount/filesystem/support';
import { finished } from 'node:stream/promises';
import { TLSSocket } from 'node:tls';
import type { Query, QueryArrayResult } from 'pg';
import { BATCH_ROWS, nextBatchSize } from '../../support/sizes.js';
import type { Link } from '../link/link.js';
import { loadDriver } from '../link/load-driver.js';
import { Supervisor } from '../server/supervisor.js';
import { negotiate } from '../server/tls.js';
import { serverAt, type UrlOptions } from '../server/url-options.js';
import { postgresDialer, type PostgresWire } from './dialer.js';
import { needsNoTransaction } from './local-settings.js';
import { prefaced, type PrefacingLink, throughPooler } from './pooler.js';
import { type Portion, portionsOf } from './portions.js';
import { describedRows, ResultReader, type Texts } from './result-reader.js';
import { SECURITY_OPTIONS, securityOf } from './security.js';
import { setStatements, settingsOf, TIMEOUT_OPTIONS } from './settings.js';
import { type PostgresType, postgresTypes } from './types.js';

const URL_OPTIONS = ['host', 'port', 'user', 'password', 'application_name', 'options'];
const TEXT_ARRAY = 1009;
const INVALID_SETTING = '22023';
const FIRST_BATCH_ROWS = 16;
/** Rows in columns are few objects, so fewer round trips cost the garbage collector nothing. */
const COLUMN_BATCH_ROWS = 5000;

/** The driver hands over the server's own text, which a `ResultReader` parses. */
const types = { getTypeParser: () => String };

const load = <T>(module: () => Promise<T>): Promise<T> =>
  loadDriver(module, 'PostgreSQL', 'pg pg-cursor pg-copy-streams');

export async function openPostgres(href: string, signal: AbortSignal, warn?: (message: string) => void): Promise<Link> {
  const { url, options, patience } = serverAt(href, URL_OPTIONS, [...SECURITY_OPTIONS, ...TIMEOUT_OPTIONS]);
  const security = await securityOf(options);
  const { default: pg } = await load(() => import('pg'));
  const parserOf = pg.types.getTypeParser as (type: number) => (text: string) => unknown;
  const supervisor = await negotiate(
    security.transports,
    (transport) => {
      const dial = postgresDialer(pg.Client, { connectionString: url, types }, security, transport);
      return new Supervisor(dial, patience).open(signal);
    },
    signal,
  );
  const link = linkOn(supervisor, pg.Query, postgresTypes(parserOf(TEXT_ARRAY), warn));
  return supervisor.setUp(() => withSettings(link, supervisor.wire.client.processID, options), signal);
}

async function withSettings(link: PrefacingLink, processId: number, options: UrlOptions): Promise<Link> {
  const settings = settingsOf(options);
  // A pooler makes up the process id that it gives at the login, since no one process will serve the connection.
  const { rows } = await link.run('select pg_backend_pid() as id');
  try {
    if (rows[0]?.id !== processId) return await throughPooler(link, settings, options.options || process.env.PGOPTIONS);
    await link.run(setStatements(settings, 'session').join('; '));
    return link;
  } catch (error) {
    if ((error as { code?: unknown }).code !== INVALID_SETTING) throw error;
    throw invalidConfig(`the database's URL has a bad setting: ${messageOf(error)}`);
  }
}

function linkOn(
  supervisor: Supervisor<PostgresWire>,
  Statement: typeof Query,
  typeOf: (id: number) => PostgresType,
): PrefacingLink {
  const { client, dataRows } = supervisor.wire;
  const query = (text: string, values: unknown[], preface?: string): Promise<QueryArrayResult | QueryArrayResult[]> =>
    new Promise((resolve, reject) => {
      const callback = (error: Error | null, result: QueryArrayResult): void =>
        error ? reject(error) : resolve(result);
      // Only the extended protocol parses the text after the preface has taken effect.
      const config = { text, values, rowMode: 'array', queryMode: preface && 'extended', callback };
      client.query(prefaced(new Statement(config), preface));
    });

  async function* batches(
    text: string,
    parameters: readonly unknown[],
    mostRows: number,
    preface?: string,
  ): AsyncGenerator<RowBatch> {
    const { default: Cursor } = await load(() => import('pg-cursor'));
    const cursor = new Cursor<Texts>(text, [...parameters], { rowMode: 'array', types });
    const read = portionsOf(client, dataRows, cursor);
    client.query(prefaced(cursor, preface));
    const fetch = (count: number): Promise<Portion> => {
      const fetched = supervisor.wait(() => read(count));
      fetched.catch(ignore);
      return fetched;
    };
    let isDone = false;
    let reader: ResultReader | undefined;
    try {
      for (let count = FIRST_BATCH_ROWS, next = fetch(count); !isDone;) {
        const { runs, fields, count: fetched } = await next;
        isDone = fetched < count;
        // The server works on the next batch while this one is used.
        if (!isDone) next = fetch((count = nextBatchSize(fetched, runs, mostRows)));
        yield (reader ??= new ResultReader(fields, typeOf)).fromMessages(runs, fetched);
      }
    } catch (error) {
      // The server has ended the statement, so the connection can go on.
      isDone = needsNoTransaction(error);
      throw error;
    } finally {
      if (!isDone) await supervisor.close();
    }
  }

  return {
    get isOpen() {
      return supervisor.isOpen;
    },
    isEncrypted: client.connection.stream instanceof TLSSocket,
    async run(text, parameters = [], preface) {
      const results = await supervisor.wait(() => query(text, [...parameters], preface));
      const { rows, fields, rowCount } = Array.isArray(results) ? (results.at(-1) as QueryArrayResult) : results;
      return { rows: describedRows(new ResultReader(fields, typeOf).fromTexts(rows)), affected: rowCount ?? undefined };
    },
    batches: (text, parameters) => batches(text, parameters, COLUMN_BATCH_ROWS),
    async *stream(text, parameters, preface) {
      for await (const batch of batches(text, parameters, BATCH_ROWS, preface)) yield describedRows(batch);
    },
    async copy(text, data) {
      const { default: streams } = await load(() => import('pg-copy-streams'));
      // In one piece: after a refusal, the stream would throw outside any call for the pieces that it still holds.
      await supervisor.wait(() => finished(client.query(streams.from(text)).end(data)));
    },
    close: () => supervisor.close(),
  };
}
