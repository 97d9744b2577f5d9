import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { run } from './command.js';
import { drop, loadedOnce, nightly, nightlyOptions, outcomeOf } from './nightly.js';

/** Also stop at the requests that only read, which takes twice as long. */
export const IS_THOROUGH = Boolean(process.env.CROSSMOUNT_TEST_THOROUGH);

const DYING_RUN = fileURLToPath(new URL('dying-run.js', import.meta.url));

/**
 * Kills a run at each of its steps in turn, runs again, and expects every row exactly once. `fresh` gives an empty
 * folder's URI and any empty database. It gives the states in which the commit was found.
 */
export async function killAtEveryStep(fresh) {
  const env = { ONLY_CHANGES: IS_THOROUGH ? '' : 'true' };
  const found = new Set();
  for (let step = 1; ; step++) {
    const { root, database } = await fresh();
    const options = await nightlyOptions(root);
    const { table } = options;
    await table.write('job://all.csv', 'id,day\n');
    await Promise.all([drop(table, 0), table.write('job://in/broken.parquet', 'PAR1')]);
    const { code, stderr } = await run(process.execPath, [DYING_RUN, root, step, ...(database ? [database] : [])], {
      env,
    });
    expect([0, 'SIGKILL'], stderr).toContain(code);
    const head = await table
      .readFrom('job://store/.state/v1/nightly/head.json')
      .content()
      .then(JSON.parse, () => ({}));
    found.add(head.intent ? (head.intent.isPublished ? 'published' : 'recorded') : head.lease ? 'leased' : 'free');

    await nightly(database).run(options);
    expect(await outcomeOf(options, database), `killed at step ${step}`).toEqual(loadedOnce(1, database));
    expect(await table.readFrom('job://bad/broken.parquet').content()).toBe('PAR1');
    if (code === 0) return [...found].sort();
  }
}

export const EVERY_STATE = ['free', 'leased', 'published', 'recorded'];
export const SWEEP_TIMEOUT = 900_000;
