import { type Row, withFacts } from '@crossmount/etl-io';
import { ignore, invalidConfig } from '@crossmount/filesystem/support';
import { isIP, type Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { promisify } from 'node:util';
import type { Connection, ConnectionOptions, FieldPacket, ResultSetHeader } from 'mysql2';
import { BATCH_BYTES, BATCH_ROWS, packetSize, sizeOf } from '../../support/sizes.js';
import type { Link, Outcome } from '../link/link.js';
import { loadDriver } from '../link/load-driver.js';
import { KEEP_ALIVE_DELAY, Supervisor, type Wire } from '../server/supervisor.js';
import { negotiate, type Transport, transportsOf } from '../server/tls.js';
import { serverAt, type UrlOptions } from '../server/url-options.js';
import { converterOf, factsFor } from './row-converter.js';

const URL_OPTIONS = ['socketPath', 'compress', 'allowPublicKeyRetrieval', 'serverPublicKey', 'enableCleartextPlugin'];

/**
 * Otherwise a server may cut a long text short, make 0 of a bad number, renumber a row whose id is 0, make null of an
 * empty text, and read a backslash in another way than it was written.
 */
export const STRICT_MODE = `sql_mode = concat(
  replace(replace(@@sql_mode, 'EMPTY_STRING_IS_NULL', ''), 'NO_BACKSLASH_ESCAPES', ''),
  ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO')`;

/** The write timeout is how long a cursor waits for a slow pipeline. */
const SESSION = `set ${STRICT_MODE}, time_zone = '+00:00', net_write_timeout = 86400, autocommit = 1`;

/** The flag in a server's greeting that says it has TLS. */
const OFFERS_TLS = 0x800;

const OPTIONS: ConnectionOptions = {
  ...{ supportBigNumbers: true, bigNumberStrings: true, dateStrings: true, jsonStrings: true, rowsAsArray: true },
  ...{ charset: 'utf8mb4', maxPreparedStatements: 32, flags: ['-LOCAL_FILES'] },
  ...{ connectTimeout: 0, keepAliveInitialDelay: KEEP_ALIVE_DELAY },
};

export async function openMysql(href: string, signal: AbortSignal): Promise<Link> {
  const { url, options, patience } = serverAt(href, URL_OPTIONS);
  const transports = await transportsOf(options, () => defaultMode(options));
  // The driver would compare the certificate with the name localhost.
  if (transports.some((tls) => tls && tls.verifyIdentity) && isIP(new URL(url).hostname.replace(/[[\]]/g, '')))
    throw invalidConfig(
      "MySQL's driver cannot check a certificate for an address; give the host's name, or sslmode=verify-ca",
    );
  const { default: mysql } = await loadDriver(() => import('mysql2'), 'MySQL', 'mysql2');
  const connect = (transport: Transport): Connection => {
    const connection = mysql.createConnection({ uri: url, ssl: transport || undefined, ...OPTIONS });
    return transports[1] === false ? withTlsIfOffered(connection) : connection;
  };
  const supervisor = await negotiate(
    transports,
    (transport) => new Supervisor((onLoss) => wireOf(() => connect(transport), onLoss), patience).open(signal),
    signal,
  );
  const { connection } = supervisor.wire;
  const packetLimit = await supervisor.setUp(async () => {
    await run(connection, SESSION);
    return Number((await run(connection, 'select @@max_allowed_packet as bytes')).rows[0]?.bytes);
  }, signal);
  let isStreaming = false;

  return {
    get isOpen() {
      return supervisor.isOpen;
    },
    isEncrypted: socketOf(connection) instanceof TLSSocket,
    async run(sql, parameters = []) {
      packetSize(parameters, packetLimit);
      try {
        return await supervisor.wait(() => run(connection, sql, parameters));
      } catch (error) {
        if (error instanceof Error && 'fatal' in error) supervisor.lose(error);
        throw error;
      }
    },
    async *stream(sql, parameters) {
      packetSize(parameters, packetLimit);
      const read = cursorOf(connection, sql, parameters);
      try {
        for (isStreaming = true; isStreaming;) {
          const { rows, isLast } = await supervisor.wait(read);
          isStreaming = !isLast;
          yield rows;
        }
      } finally {
        if (isStreaming) await supervisor.close(true);
      }
    },
    close: () => supervisor.close(isStreaming),
  };
}

/**
 * A socket is private already. With `serverPublicKey` only the true server can read the password, which TLS without a
 * check would give to whoever answers.
 */
const defaultMode = ({ socketPath, serverPublicKey }: UrlOptions): string =>
  socketPath || serverPublicKey ? 'disable' : 'prefer';

const socketOf = (connection: Connection): Socket => (connection as Connection & { stream: Socket }).stream;

/** The driver would hang up on a server without TLS, and MySQL blocks a host that does so too often. */
function withTlsIfOffered(connection: Connection): Connection {
  socketOf(connection).prependOnceListener('data', (greeting: Buffer) => {
    // The flags follow the version's text, an id of 4 bytes, 8 bytes of salt and a filler.
    const flagsAt = greeting.indexOf(0, 5) + 14;
    if (flagsAt > 14 && flagsAt + 2 <= greeting.length && !(greeting.readUInt16LE(flagsAt) & OFFERS_TLS))
      connection.config.ssl = undefined;
  });
  return connection;
}

function run(connection: Connection, sql: string, parameters: readonly unknown[] = []): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const settle = (error: Error | null, result: unknown, fields?: FieldPacket[]): void =>
      error ? reject(error) : resolve(outcomeOf(result, fields));
    // `query` would put values into the text, where `execute` binds them.
    if (parameters.length === 0) connection.query(sql, settle);
    else connection.execute(sql, parameters as string[], settle);
  });
}

function outcomeOf(result: unknown, fields: FieldPacket[] | FieldPacket[][] | undefined): Outcome {
  if (!Array.isArray(result)) {
    const { affectedRows, insertId } = result as ResultSetHeader;
    return { rows: [], affected: affectedRows, insertId: insertId || undefined };
  }
  // A procedure gives a list of results.
  if (Array.isArray(fields?.[0])) return outcomeOf(result[0], fields[0]);
  const columns = fields as FieldPacket[];
  return { rows: withFacts((result as unknown[][]).map(converterOf(columns)), factsFor(columns)) };
}

interface Batch {
  rows: Row[];
  isLast: boolean;
}

/** Gives the function that reads the next batch. Between its calls, the connection is paused. */
function cursorOf(connection: Connection, sql: string, parameters: readonly unknown[]): () => Promise<Batch> {
  let [rows, bytes, convert, facts] = [[] as Row[], 0, converterOf([]), factsFor([])];
  let reader: { resolve: (batch: Batch) => void; reject: (error: Error) => void } | undefined;
  const hand = (isLast: boolean): void => {
    if (!isLast) connection.pause();
    reader?.resolve({ rows: withFacts(rows, facts), isLast });
    [rows, bytes] = [[], 0];
  };
  const start = (): unknown =>
    connection
      .execute(sql, parameters as string[])
      .on('fields', (fields?: FieldPacket[]) => {
        if (!fields) return;
        // The results of a procedure may differ, and then no one description is true of a batch.
        [convert, facts] = [converterOf(fields), rows.length > 0 ? undefined : factsFor(fields)];
      })
      .on('result', (values: unknown) => {
        if (!Array.isArray(values)) return;
        bytes += sizeOf(values);
        if (rows.push(convert(values)) >= BATCH_ROWS || bytes >= BATCH_BYTES) hand(false);
      })
      .on('error', (error) => reader?.reject(error))
      .on('end', () => hand(true));
  return () =>
    new Promise((resolve, reject) => {
      const isFirst = !reader;
      reader = { resolve, reject };
      if (isFirst) start();
      else connection.resume();
    });
}

function wireOf(connect: () => Connection, onLoss: (error: Error) => void): Wire & { connection: Connection } {
  const connection = connect().on('error', onLoss);
  return {
    connection,
    opening: promisify(connection.connect.bind(connection))(),
    quit: promisify(connection.end.bind(connection)),
    async cancel(signal) {
      const other = wireOf(connect, ignore);
      signal.addEventListener('abort', other.cut);
      await other.opening;
      await run(other.connection, `kill ${connection.threadId}`).finally(other.quit).finally(other.cut);
    },
    cut() {
      // The driver's own only half closes the socket, which then keeps the process alive.
      connection.destroy();
      socketOf(connection).destroy();
    },
  };
}
