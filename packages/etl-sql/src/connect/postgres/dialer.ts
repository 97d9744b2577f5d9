import { ignore } from '@crossmount/filesystem/support';
import { once } from 'node:events';
import { connect, isIP } from 'node:net';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import type { Client, ClientConfig } from 'pg';
import { KEEP_ALIVE_DELAY, type Wire } from '../server/supervisor.js';
import type { Transport } from '../server/tls.js';
import { DataRows } from './data-rows.js';
import { requireChannelBinding, type Security } from './security.js';

const CANCEL_REQUEST = 80_877_102;

/** What the driver's declarations leave out. */
export type PgClient = Client & {
  processID: number;
  secretKey: number;
  getStartupConf(): Record<string, string>;
};

export type PostgresWire = Wire & { client: PgClient; dataRows: DataRows };

/** Gives the function that opens one more connection in this way. */
export function postgresDialer(
  Driver: typeof Client,
  config: ClientConfig,
  { sslnegotiation, channelBinding }: Security,
  transport: Transport,
): (onLoss: (error: Error) => void) => PostgresWire {
  // The driver alters the object that it gets, so each use needs its own.
  const tls = (): ConnectionOptions | false =>
    transport && { ...transport, ...(!transport.verifyIdentity && { checkServerIdentity: () => undefined }) };
  return (onLoss) => {
    const client = new Driver({
      ...config,
      ...{ keepAlive: true, keepAliveInitialDelayMillis: KEEP_ALIVE_DELAY },
      ...{ ssl: tls(), sslnegotiation, enableChannelBinding: channelBinding !== 'disable' },
    } as ClientConfig).on('error', onLoss) as PgClient;
    // PgBouncer keeps a time zone from the login, so it holds even for a statement that can have no transaction.
    const login = { ...client.getStartupConf(), TimeZone: 'UTC' };
    client.getStartupConf = () => login;
    if (channelBinding === 'require') requireChannelBinding(client);
    return {
      client,
      dataRows: new DataRows(client),
      opening: client.connect(),
      quit: () => client.end(),
      cancel: (signal) => cancel(client, sslnegotiation === 'direct' && tls(), signal),
      cut: () => void client.connection.stream.destroy(),
    };
  };
}

/** What expects direct TLS may be a proxy that understands nothing else. */
function cancel(client: PgClient, directTls: ConnectionOptions | false, signal: AbortSignal): Promise<unknown> {
  const { host, port, processID, secretKey } = client;
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, index) =>
    request.writeInt32BE(word, 4 * index),
  );
  let socket = connect({ signal, ...(host.startsWith('/') ? { path: `${host}/.s.PGSQL.${port}` } : { host, port }) });
  if (directTls) {
    const names = { host, servername: isIP(host) ? undefined : host, ALPNProtocols: ['postgresql'] };
    socket = connectTls({ ...directTls, ...names, socket: socket.on('error', ignore) });
  }
  socket.on('error', ignore).resume().write(request);
  return once(socket, 'close');
}
