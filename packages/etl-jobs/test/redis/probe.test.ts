import { REDIS_PASSWORD, startRedis, startRedisCluster } from '#support/redis';
import { freePorts } from '#support/servers';
import { probeQueue } from '@crossmount/etl-jobs/support';
import { inspect } from 'node:util';
import { describe, expect, inject, it } from 'vitest';

describe.skipIf(!inject('tools').redis)('probeQueue', () => {
  it('tells one server from a cluster', async () => {
    const [single, cluster] = await Promise.all([startRedis(), startRedisCluster()]);
    expect(await probeQueue(single.url)).toEqual({
      ...{ address: `127.0.0.1:${single.port}`, version: expect.stringMatching(/^\d+\.\d+/) },
      ...{ isCluster: false, isEncrypted: false },
    });
    expect(await probeQueue(cluster.url)).toMatchObject({ isCluster: true });
  });

  it('says why Redis cannot be used, without the password', async () => {
    const { url, port, client } = await startRedis();
    const unformed = await startRedis({ settings: { 'cluster-enabled': 'yes', 'cluster-port': await freePorts() } });
    const fails = async (target, reason, timeout?) => {
      const error = await probeQueue(target, timeout).catch((error) => error);
      expect(error).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringMatching(reason) });
      expect(inspect(error, { depth: 9 })).not.toContain(REDIS_PASSWORD.split(' ')[0]);
    };
    await fails(url.replace('%40ss', 'x'), /WRONGPASS/);
    await fails(url.replace(`:${port}`, `:${await freePorts()}`), /ECONNREFUSED/);
    await fails(unformed.url, /cluster/i);
    await client.client('PAUSE', 60_000);
    await fails(url, /no answer for 0.2 s/, 0.2);
  });
});
