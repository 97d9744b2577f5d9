import { createDatabase } from '#support/databases';
import { EVERY_STATE, killAtEveryStep, SWEEP_TIMEOUT } from '#support/kill-sweep';
import { createBucket } from '#support/stores';
import { randomUUID } from 'node:crypto';
import { expect, inject, it } from 'vitest';

const { s3, postgres } = inject('servers');

it.skipIf(!s3 || !postgres)(
  'a run on Ceph that is killed at any step leaves each row once in files and PostgreSQL',
  async () => {
    const name = await createBucket(s3);
    const fresh = async () => ({ root: `s3://${name}/${randomUUID()}`, database: await createDatabase('postgres') });
    expect(await killAtEveryStep(fresh)).toEqual(EVERY_STATE);
  },
  SWEEP_TIMEOUT,
);
