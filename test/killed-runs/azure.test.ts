import { createDatabase } from '#support/databases';
import { EVERY_STATE, killAtEveryStep, SWEEP_TIMEOUT } from '#support/kill-sweep';
import { createContainer } from '#support/stores';
import { randomUUID } from 'node:crypto';
import { expect, inject, it } from 'vitest';

const { azure, postgres } = inject('servers');

it.skipIf(!azure || !postgres)(
  'a run on Azurite that is killed at any step leaves each row once in files and PostgreSQL',
  async () => {
    const name = await createContainer(azure);
    const fresh = async () => ({ root: `az://${name}/${randomUUID()}`, database: await createDatabase('postgres') });
    expect(await killAtEveryStep(fresh)).toEqual(EVERY_STATE);
  },
  SWEEP_TIMEOUT,
);
