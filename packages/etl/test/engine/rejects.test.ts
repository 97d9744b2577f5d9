import { folder } from '#support/files';
import { fromFile, pipeline, route, toFile } from '@crossmount/etl';
import { describe, expect, it } from 'vitest';
import { site, warningsOf } from '../remembering.js';
import { memoryProject, outcomeOf, raise, through } from '../running.js';

const numbers = (count) => Array.from({ length: count }, (_, n) => ({ n }));
const rejecting = (rejects, bad, count = 100) =>
  pipeline('p', { rejects })
    .read(numbers(count))
    .map((row) => (row.n < bad ? raise() : row))
    .onError('skip')
    .write(toFile('job://out/a.csv'));

describe('rejects', () => {
  it.each([
    [7, 7, 'succeeded'],
    [7, 8, 'failed'],
    [0, 1, 'failed'],
    ['7%', 7, 'succeeded'],
    ['57%', 57, 'succeeded'],
    ['7.5%', 8, 'failed'],
  ])('with max %s, a run with %s of 100 has %s', async (max, bad, status) => {
    const { run, within } = await site();
    const { run: record } = await run(rejecting({ max, to: 'job://out/rejects' }, bad));
    const published = status === 'succeeded' ? ['a.csv', `rejects/p-${record.id}.ndjson`] : [];
    expect([record.status, Object.keys(within('out/'))]).toEqual([status, published]);
    expect(Object.values(within('out/rejects/'))).toEqual(
      published.length > 0 ? [within(`store/p/${record.id}/`)['rejected.ndjson']] : [],
    );
  });

  it('publishes no file for none, and warns if they are all', async () => {
    const { run, within } = await site();
    expect([warningsOf(await run(rejecting({ to: 'job://rejects/' }, 0))), within('rejects/')]).toEqual([[], {}]);
    expect(warningsOf(await (await site()).run(rejecting({}, 100)))).toEqual([
      expect.stringContaining('EVERY ROW WAS REJECTED'),
    ]);
  });

  it.each([-1, 1.5, '5', '101%'])('refuses the max %j', (max) => {
    expect(() => pipeline('p', { rejects: { max } })).toThrow('rejects.max must be');
  });

  it('name their file and line, wherever they are rejected', async () => {
    const { run } = await site({ 'in/a.csv': 'n\n0\n\n1,1\n2\n', 'in/b.csv': 'n\n3\n4\n5\nsix\n' });
    const { rejected } = await run(
      pipeline('p')
        .read(fromFile('job://in/'))
        .filter(({ n }) => n !== '0')
        .map(async ({ n }) => (n === '3' ? raise() : { m: n }), { concurrency: 3 })
        .flatMap((row) => (row.m === '2' ? raise() : [row]))
        .onError('skip')
        .write(route({ when: ({ m }) => m !== '4', to: toFile('job://out.csv', { schema: { m: 'integer' } }) })),
    );
    expect(rejected.map(({ source }) => `${source.uri}:${source.line}`).sort()).toEqual(
      ['a.csv:4', 'a.csv:5', 'b.csv:2', 'b.csv:3', 'b.csv:5'].map((place) => `job://in/${place}`),
    );
  });

  it('of a skipped batch each name their own line', async () => {
    const { run } = await site({ 'a.csv': 'n\n0\n1\n2\n' });
    const whole = pipeline('p')
      .read(fromFile('job://a.csv'))
      .map((row) => (row.n === '1' ? raise() : row))
      .onError('skipBatch');
    const { rejected } = await run(whole.write());
    expect(rejected.map(({ row, source }) => source.line - row.n)).toEqual([2, 2, 2]);
  });
});

describe('onSuccess and onFailure', () => {
  it.each([
    [undefined, 'after,onSuccess'],
    ['map', 'after,onFailure no'],
    ['after', 'after,onFailure no'],
    ['onSuccess', 'after,onSuccess,onFailure no'],
  ])('with a failure in %s, the calls are %s', async (failing, expected) => {
    const calls = [];
    const hook = (name) => (_, error) => (
      calls.push(name === 'onFailure' ? `${name} ${error.message}` : name),
      name === failing && raise()
    );
    const whole = pipeline('p', { after: hook('after'), onSuccess: hook('onSuccess'), onFailure: hook('onFailure') });
    const { run } = await outcomeOf(
      whole
        .read([1])
        .map(() => failing === 'map' && raise())
        .write(),
    );
    expect([calls.join(), run.status]).toEqual([expected, failing ? 'failed' : 'succeeded']);
  });

  it('can be configured', async () => {
    const root = folder({ 'tell.js': 'export default ({ log }, error) => log.info(`told ${error?.message}`)' });
    const hooks = { p: { on_success: [`${root}/tell.js`], on_failure: [`${root}/tell.js`] } };
    const project = await memoryProject({ config: { etl: { hooks } } });
    const told = async (source) => (await outcomeOf(pipeline('p').read(source).write(), { project })).log[1].message;
    expect([await told([1]), await told(() => raise())]).toEqual(['told undefined', 'told no']);
  });
});

it('a required lookup rejects a row for which it finds nothing', async () => {
  const { rows, rejected } = await through(numbers(2), (chain) =>
    chain.lookup({ key: ({ n }) => n, load: (n) => (n ? { m: n } : undefined), required: true }).onError('skip'),
  );
  expect([rows, rejected[0].error.message]).toEqual([[{ n: 1, m: 1 }], 'the lookup found nothing for 0']);
});
