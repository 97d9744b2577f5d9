import { FilesystemError } from '@crossmount/filesystem';
import { abortable, ignore, invalidConfig, messageOf } from '@crossmount/filesystem/support';
import type { Cluster, ClusterOptions, Redis, RedisOptions } from 'ioredis';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';

export interface Peers {
  bullmq: typeof import('bullmq');
  ioredis: { Redis: typeof Redis; Cluster: typeof Cluster };
}

export type Client = Redis | Cluster;

interface Node {
  host: string;
  port: number;
}

interface Topology {
  nodes: Node[];
  login: RedisOptions;
}

/** What answers at a URL. */
export interface Route {
  /** It refuses a script whose keys lie in several slots. A proxy can, though it hides the cluster behind it. */
  hasSlots: boolean;
  /** Only for Redis in cluster mode. */
  cluster?: Topology;
}

const CONNECT_TIMEOUT = 5000;
const IMPATIENT = { connectTimeout: CONNECT_TIMEOUT, commandTimeout: 15_000, disconnectTimeout: 100 };

/** Keys in two slots. They are never read or written, and start as BullMQ's do for the sake of access rules. */
const SCATTERED_KEYS = ['bull:crossmount-a', 'bull:crossmount-b'];

export async function loadPeers(): Promise<Peers> {
  try {
    const [bullmq, ioredis] = await Promise.all([import('bullmq'), import('ioredis')]);
    return { bullmq, ioredis };
  } catch (cause) {
    throw new FilesystemError(
      'INVALID_CONFIG',
      'etl.queue needs BullMQ; install it with: npm install bullmq@6 ioredis@5',
      { cause },
    );
  }
}

/** The Redis at a URL, which may be one server or any node of a cluster. */
export class RedisServer {
  /** Holds no password. */
  readonly address: string;
  /** Kept, so that the cluster is still found when the node in the URL has failed. */
  #knownCluster: Topology | undefined;

  constructor(private readonly url: string) {
    if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
      throw invalidConfig('etl.queue must be a URL that starts with redis:// or rediss://');
    this.address = new URL(url).host;
  }

  /** Connects for the time of the work. It does not wait for a Redis that is away, but fails with `UNAVAILABLE`. */
  async visit<T>(work: (client: Client, route: Route) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const { ioredis } = await loadPeers();
    const clients: Client[] = [];
    // A call that fails says only that the connection is closed. The reason comes as an event.
    let reason: unknown;
    const connected = async <C extends Client>(client: C): Promise<C> => {
      clients.push(client);
      for (const event of ['error', 'node error']) client.on(event, (error: unknown) => (reason ??= error));
      await abortable(client.connect(), signal);
      reason = undefined;
      return client;
    };
    try {
      if (!this.#knownCluster) {
        const options = { ...IMPATIENT, lazyConnect: true, retryStrategy: () => null };
        const server = await connected(new ioredis.Redis(this.url, options));
        const route = await abortable(routeOf(server), signal);
        if (!route.cluster) return await abortable(work(server, route), signal);
        this.#knownCluster = route.cluster;
      }
      const cluster = this.#knownCluster;
      // The check for readiness would wait for ever on a cluster that is down.
      const options = { lazyConnect: true, clusterRetryStrategy: () => null, enableReadyCheck: false };
      const client = await connected(clusterClient(ioredis, cluster, IMPATIENT, options));
      return await abortable(work(client, { hasSlots: true, cluster }), signal);
    } catch (error) {
      throw new FilesystemError('UNAVAILABLE', `Redis at ${this.address} failed: ${messageOf(reason ?? error)}`);
    } finally {
      for (const client of clients) client.disconnect();
    }
  }

  /** A client that reconnects, and whose commands wait for that. */
  lastingClient({ ioredis }: Peers, route: Route): Client {
    const patient = { maxRetriesPerRequest: null };
    const client: Client = route.cluster
      ? clusterClient(ioredis, route.cluster, patient)
      : new ioredis.Redis(this.url, patient);
    client.on('error', ignore);
    return client;
  }
}

async function routeOf(server: Redis): Promise<Route> {
  const [info, hasSlots] = await Promise.all([
    server.info(),
    server.eval('return 0', SCATTERED_KEYS.length, ...SCATTERED_KEYS).then(
      () => false,
      (error: unknown) => {
        // Any other refusal says nothing of slots, but a lost connection must not pass for an answer.
        if ((error as Error).name !== 'ReplyError') throw error;
        return /CROSSSLOT/.test(messageOf(error));
      },
    ),
  ]);
  if (!/^cluster_enabled:1/m.test(info)) return { hasSlots };
  const { host = 'localhost', port = 6379, username, password, family, connectionName, tls } = server.options;
  const members = (await server.cluster('SLOTS')).flatMap(([, , ...nodes]) => nodes);
  if (members.length === 0) throw new Error('it is in cluster mode, but no node has any slots yet');
  // A node that does not know its own address gives none.
  const nodes = [{ host, port }, ...members.map(([name, port]) => ({ host: name || host, port }))];
  const login = { username, password, family, connectionName, tls: tls && tlsOfNodes(host) };
  return { hasSlots: true, cluster: { nodes, login } };
}

/** Nodes often announce IP addresses, while their certificate has only the name in the URL. */
const tlsOfNodes = (host: string): ConnectionOptions => ({
  checkServerIdentity: (name, certificate) =>
    checkServerIdentity(name, certificate) && checkServerIdentity(host, certificate),
});

function clusterClient(
  ioredis: Peers['ioredis'],
  { nodes, login }: Topology,
  nodeOptions: RedisOptions,
  options: ClusterOptions = {},
): Cluster {
  return new ioredis.Cluster(nodes, {
    ...options,
    redisOptions: { ...login, ...nodeOptions },
    slotsRefreshTimeout: CONNECT_TIMEOUT,
    // The driver would put addresses in place of the names, which TLS needs.
    dnsLookup: (name, done) => done(null, name),
  });
}
