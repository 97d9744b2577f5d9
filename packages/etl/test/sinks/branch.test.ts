import { branch, fromFile, pipeline, route, rowStep, steps, toArray, toFile, toMermaid } from '@crossmount/etl';
import { expect, it } from 'vitest';
import { site } from '../remembering.js';
import { inBatches, outcomeOf, raise } from '../running.js';

it('gives one sink steps of its own, which count, obey onError and leave the other sinks their rows', async () => {
  const [all, some] = [[], []];
  const doubled = (chain) =>
    chain.filter(({ n }) => n > 1).map((row) => (row.n === 3 ? raise() : Object.assign(row, { n: 2 * row.n })));
  const whole = pipeline('p')
    .read(inBatches([{ n: 1 }, { n: 2 }], [{ n: 3 }, { n: 4 }]))
    .onError('skip')
    .write(branch(doubled, toArray(some)), toArray(all));
  const { run, counts, rejected } = await outcomeOf(whole);
  expect([some, all.map(({ n }) => n)]).toEqual([
    [{ n: 4 }, { n: 8 }],
    [1, 2, 3, 4],
  ]);
  expect(run.steps.map(({ id }) => id)).toEqual(['1', '2', '2.1', '2.2', '3']);
  expect([counts.slice(1, 4), rejected[0].stepId]).toEqual([
    [
      [4, 2, 0, 0],
      [4, 3, 1, 0],
      [3, 2, 0, 1],
    ],
    '2.2',
  ]);
  expect(toMermaid(whole.describe())).toContain('n2_1 --> n2_2');
});

it('takes a step that holds all rows or wants only some, also in a route or from a function', async () => {
  const total = {
    open: () =>
      async function* (batches) {
        let sum = 0;
        for await (const rows of batches) sum = rows.reduce((a, b) => a + b, sum);
        yield [sum];
      },
  };
  const firstOnly = {
    open: () =>
      async function* (batches) {
        for await (const rows of batches) return yield rows;
      },
  };
  const [sums, firsts] = [[], []];
  const negated = rowStep(() => (n, out) => void out.push(-n));
  const { run } = await outcomeOf(
    pipeline('p')
      .read(inBatches([1, 2], [3], [4]))
      .write(
        () =>
          route(
            { when: (n) => n > 2, to: branch(total, toArray(sums)) },
            { to: branch(total, branch(negated, toArray(sums))) },
          ),
        branch(firstOnly, toArray(firsts)),
      ),
  );
  expect([sums, firsts, run.steps.map(({ id }) => id)]).toEqual([
    [7, -3],
    [1, 2],
    ['1', '2', '2.1', '2.2', '2.3', '3', '3.1'],
  ]);
});

it('publishes nothing after a failure or a misspelt column within it, and gives an empty result its header', async () => {
  const { run, within } = await site({ 'a.csv': 'a,b\n1,2\n' });
  const to = (chain) =>
    run(
      pipeline('p')
        .read(fromFile('job://a.csv'))
        .write(toFile('job://out/all.csv'), branch(chain, toFile('job://out/some.csv'))),
    );
  for (const chain of [steps().map(() => raise()), steps().rename({ c: 'd' })])
    expect((await to(chain)).run.status).toBe('failed');
  expect(within('out/')).toEqual({});
  await to(
    steps()
      .filter(() => false)
      .rename({ a: 'c' }),
  );
  expect(within('out/')['some.csv']).toBe('c,b\n');
});
