import { createDatabase } from '#support/databases';
import { EVERY_STATE, killAtEveryStep, SWEEP_TIMEOUT } from '#support/kill-sweep';
import { folder } from '#support/files';
import { expect, inject, it } from 'vitest';

const root = () => `file://${folder()}`;

it(
  'a run on a disk that is killed at any step leaves each row once in Parquet and in an appended CSV',
  async () => {
    expect(await killAtEveryStep(() => ({ root: root() }))).toEqual(EVERY_STATE);
  },
  SWEEP_TIMEOUT,
);

it.skipIf(!inject('servers').postgres)(
  'and so with PostgreSQL beside those',
  async () => {
    expect(await killAtEveryStep(async () => ({ root: root(), database: await createDatabase('postgres') }))).toEqual(
      EVERY_STATE,
    );
  },
  SWEEP_TIMEOUT,
);
