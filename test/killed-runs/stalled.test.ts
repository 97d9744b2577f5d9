import { createDatabase } from '#support/databases';
import { folder } from '#support/files';
import { IS_THOROUGH } from '#support/kill-sweep';
import { intercepting, isChange } from '#support/layers';
import { drop, loadedOnce, nightly, nightlyOptions, outcomeOf } from '#support/nightly';
import { expect, inject, it } from 'vitest';

const HEAD = 'job://store/.state/v1/nightly/head.json';

/** As if its holder had been silent for long. */
async function expireLease(table) {
  const head = JSON.parse(await table.readFrom(HEAD).content());
  if (head.lease)
    await table.write(HEAD, JSON.stringify({ ...head, lease: { ...head.lease, heartbeat: new Date(0) } }));
}

it.each([['files', false], ...(inject('servers').postgres ? [['files and PostgreSQL', true]] : [])])(
  'a run to %s that stalls at any request, and wakes after later runs, changes nothing',
  async (_, hasDatabase) => {
    const endings = new Set();
    for (let step = 1, hasStalled = true; hasStalled; step++) {
      const [root, database] = [`file://${folder()}`, hasDatabase ? await createDatabase('postgres') : undefined];
      const options = await nightlyOptions(root);
      const runWith = (n) => drop(options.table, n).then(() => nightly(database).run(options));
      await runWith(0);
      await drop(options.table, 1);

      const inFlight = new Set();
      let [count, onStall, wake] = [0];
      const stalled = new Promise((resolve) => (onStall = resolve));
      const awake = new Promise((resolve) => (wake = resolve));
      const stalling = intercepting(async (send, request) => {
        if (IS_THOROUGH || isChange(request)) count++;
        if (count >= step) await (onStall(true), awake);
        const sent = send();
        inFlight.add(sent);
        return sent;
      });
      const slow = nightly(database)
        .run(await nightlyOptions(root, stalling))
        .then(
          () => 'succeeded',
          ({ message }) => (/another run has taken/.test(message) ? 'taken over' : 'failed'),
        );
      hasStalled = await Promise.race([stalled, slow.then(() => false)]);
      await Promise.allSettled(inFlight);
      await expireLease(options.table);
      await runWith(2);
      await runWith(3);
      wake();
      endings.add(await slow);
      expect(await outcomeOf(options, database), `stalled at step ${step}`).toEqual(loadedOnce(4, database));
    }
    expect([...endings]).toEqual(expect.arrayContaining(['succeeded', 'taken over']));
  },
  600_000,
);
