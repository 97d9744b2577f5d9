import { FilesystemError } from '@crossmount/filesystem';
import { loadPeers, RedisServer } from './redis-server.js';

export interface QueueFacts {
  /** The host and port. */
  address: string;
  version: string;
  /** Also true for a proxy in front of a cluster. */
  isCluster: boolean;
  isEncrypted: boolean;
}

/**
 * Connects to the Redis at a URL, and disconnects. `timeout` is in seconds. Errors are `FilesystemError`s that hold no
 * password.
 */
export async function probeQueue(url: string, timeout = 5): Promise<QueueFacts> {
  const redis = new RedisServer(url);
  const { address } = redis;
  // Loading them is no part of the time that the server gets.
  await loadPeers();
  const deadline = AbortSignal.timeout(Math.ceil(timeout * 1000));
  try {
    return await redis.visit(async (client, { hasSlots, cluster }) => {
      // A cluster that is down still tells its version, but refuses any key.
      if (cluster) await client.exists('bull:crossmount-probe');
      const info = await client.info('server');
      const version = /^redis_version:(\S+)/m.exec(info)?.[1] ?? 'unknown';
      return { address, version, isCluster: hasSlots, isEncrypted: url.startsWith('rediss:') };
    }, deadline);
  } catch (error) {
    if (!deadline.aborted) throw error;
    throw new FilesystemError('UNAVAILABLE', `Redis at ${address} gave no answer for ${timeout} s`);
  }
}
