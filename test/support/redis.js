// Throwaway Redis servers on free loopback ports, which last until the test ends.
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { eventually, start } from './command.js';
import { folder } from './files.js';
import { freePorts } from './servers.js';

export const REDIS_PASSWORD = 'throwaway p@ss';

const SLOTS = 16_384;

/** `client` is connected to it. `settings` are those of redis.conf. */
export async function startRedis({ port, settings } = {}) {
  port ??= await freePorts();
  const all = { bind: '127.0.0.1', port, save: '', requirepass: REDIS_PASSWORD, ...settings };
  const args = Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const { child, done, until } = start('redis-server', args, { cwd: folder() });
  const client = new Redis(port, '127.0.0.1', { password: REDIS_PASSWORD, lazyConnect: true });
  const kill = async () => {
    client.disconnect();
    child.kill('SIGKILL');
    await done;
  };
  onTestFinished(kill);
  await until((text) => text.includes('Ready to accept'));
  return { url: `redis://:${encodeURIComponent(REDIS_PASSWORD)}@127.0.0.1:${port}`, port, client, kill };
}

/** Three masters, and the URL of the first. With `tls`, a certificate and its key, the URL is one for TLS. */
export async function startRedisCluster({ tls, settings } = {}) {
  const first = await freePorts(9);
  const nodes = await Promise.all(
    [first, first + 3, first + 6].map((port) => {
      const secure = tls && {
        ...{ 'tls-port': port + 2, 'tls-cluster': 'yes', 'tls-auth-clients': 'no' },
        ...{ 'tls-cert-file': tls.cert, 'tls-key-file': tls.key, 'tls-ca-cert-file': tls.cert },
      };
      const cluster = { 'cluster-enabled': 'yes', 'cluster-port': port + 1 };
      return startRedis({ port, settings: { ...cluster, ...secure, ...settings } });
    }),
  );
  for (const [index, { client }] of nodes.entries()) {
    const [from, to] = [index, index + 1].map((share) => Math.floor((SLOTS * share) / nodes.length));
    await client.cluster('ADDSLOTSRANGE', from, to - 1);
    await client.cluster('SET-CONFIG-EPOCH', index + 1);
  }
  for (const [index, { client }] of nodes.entries())
    for (const { port } of nodes.slice(0, index)) await client.cluster('MEET', '127.0.0.1', port, port + 1);
  for (const { client } of nodes)
    await eventually(async () => /state:ok.*slots_ok:16384/s.test(await client.cluster('INFO')));
  const { url } = nodes[0];
  return { url: tls ? url.replace('redis:', 'rediss:').replace(/@.*/, `@localhost:${first + 2}`) : url, nodes };
}
