import { eventually } from '#support/command';
import { column, pipeline, PipelineError, rowStep, rule, steps } from '@crossmount/etl';
import { defineSchema } from '@crossmount/etl-io';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inBatches, raise, through } from '../running.js';

const rowsOf = async (...args) => {
  const { rows, error } = await through(...args);
  return error ? Promise.reject(error) : rows;
};

it('maps, filters, expands, splits, batches and logs, and counts each', async () => {
  const { rows, counts, log } = await through([1, 2, 3], (chain) =>
    chain
      .filter((n) => n !== 2)
      .map(async (n) => ({ n, items: [n, -n] }))
      .log((row) => `saw ${row.n}`)
      .split('items', { as: 'item' })
      .flatMap(function* ({ n, item }) {
        yield* item > 0 ? [n, item] : [];
      })
      .batch(3),
  );
  expect(rows).toEqual([[1, 1, 3], [3]]);
  expect(counts.map(String)).toEqual([
    '3,3,0,0',
    '3,2,1,0',
    '2,2,0,0',
    '2,2,0,0',
    '2,4,0,0',
    '4,4,2,0',
    '4,2,0,0',
    '2,2,0,0',
  ]);
  expect(log.map(({ message }) => message)).toEqual(['started', 'saw 1', 'saw 3', 'succeeded']);
  await expect(rowsOf([{}], (chain) => chain.split('items'))).rejects.toThrow("expected a list at 'items'");
  await expect(rowsOf([{}], (chain) => chain.flatMap((row) => row))).rejects.toThrow('must give a list of rows');
  await expect(rowsOf([1], (chain) => chain.map(() => undefined))).rejects.toThrow('gave no row');
});

it.each([
  [true, [0, 1, 2, 3, 4]],
  [false, [1, 2, 3, 4, 0]],
])('keeps to its concurrency across batches, with ordered %s', async (ordered, expected) => {
  const [running, finish] = [new Set(), []];
  const held = (n) => new Promise((resolve) => (running.add(n), (finish[n] = () => (running.delete(n), resolve(n)))));
  const passed = [];
  const rows = rowsOf(inBatches([0], [1], [2, 3], [4]), (chain) =>
    chain.map(held, { concurrency: 3, ordered }).filter((n) => passed.push(n)),
  );
  for (const [next, atOnce] of [
    [1, '0,1,2'],
    [2, '0,2,3'],
    [3, '0,3,4'],
    [4, '0,4'],
    [0, '0'],
  ]) {
    await eventually(() => [...running].join() === atOnce);
    finish[next]();
    if (!ordered) await eventually(() => passed.includes(next));
  }
  expect(await rows).toEqual(expected);
});

it('streams the results of one row that are too many to hold, and fails if they break off', async () => {
  function* many(fails) {
    for (let n = 0; n < 25_000; n++) yield n;
    if (fails) raise();
  }
  expect(await rowsOf([false], (chain) => chain.flatMap(many))).toHaveLength(25_000);
  await expect(rowsOf([true], (chain) => chain.flatMap(many).onError('skip'))).rejects.toThrow('failed in flatMap: no');
});

describe.each([1, 4])('onError at concurrency %i', (concurrency) => {
  const run = (policy) =>
    through(inBatches([1, 2, 3], [4]), (chain) =>
      chain.map((n) => (n === 2 ? raise() : n * 10), { concurrency }).onError(policy),
    );

  it.each([
    ['skip', [10, 30, 40], [2]],
    ['skipBatch', [40], [2, 1, 3]],
    ['ignore', [10, 2, 30, 40], []],
    [
      async (error, { row, step }) => (`${error.message} ${row} ${step}` === 'no 2 map' ? 'skip' : 'throw'),
      [10, 30, 40],
      [2],
    ],
  ])('%s', async (policy, kept, lost) => {
    const { rows, rejected, counts } = await run(policy);
    expect([rows, rejected.map(({ row }) => row), counts[1]]).toEqual([kept, lost, [4, kept.length, 0, lost.length]]);
    for (const rejection of rejected.slice(0, 1))
      expect(rejection).toMatchObject({ step: 'map', error: { message: 'no' } });
  });

  it.each(['throw', () => undefined])('%s fails the run, and nothing is published', async (policy) => {
    expect(await run(policy)).toMatchObject({
      rows: [],
      error: expect.any(PipelineError),
      run: { status: 'failed', error: { step: 'map' } },
    });
  });
});

it('accounts for every row, whatever fails where', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.nat(30))),
      fc.constantFrom('skip', 'skipBatch'),
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      async (batches, policy, concurrency, ordered) => {
        const { rows, rejected, counts } = await through(inBatches(...batches), (chain) =>
          chain
            .filter(async (n) => (n % 7 === 0 ? raise() : n % 2), { concurrency, ordered })
            .map((n) => (n % 5 === 0 ? raise() : n))
            .onError(policy),
        );
        for (const [rowsIn, out, filtered, lost] of counts) expect(out + filtered + lost).toBe(rowsIn);
        const odd = (all) => all.filter((n) => n % 2).sort();
        expect(odd([...rows, ...rejected.map(({ row }) => row)])).toEqual(odd(batches.flat()));
        expect(rows.length + rejected.length + counts[1][2]).toBe(batches.flat().length);
      },
    ),
    { seed: 1, numRuns: 60 },
  ));

it('a source that fails, or a PipelineError, fails the run under any policy', async () => {
  async function* broken() {
    yield 1;
    raise();
  }
  expect(await through(broken, (chain) => chain.map((n) => n, { concurrency: 2 }).onError('skip'))).toMatchObject({
    rows: [],
    run: { error: { step: 'read rows' } },
  });
  await expect(
    rowsOf([1], (chain) => chain.map(() => raise(new PipelineError('stop'))).onError('ignore')),
  ).rejects.toThrow('stop');
});

it('looks each key up once, remembers only so many, and not a failure', async () => {
  const loads = [];
  const load = async (key) => (loads.push(key) === 1 ? raise() : key === 'c' ? undefined : { name: key.toUpperCase() });
  const input = [...'aabacab'].map((key) => ({ key }));
  const rows = await rowsOf(input, (chain) =>
    chain.lookup({ key: (row) => row.key, load, cacheSize: 2 }).onError('skip'),
  );
  expect([rows.map(({ name }) => name).join(), loads.join('')]).toEqual(['A,B,A,,A,B', 'aabcb']);
  expect(await rowsOf([{}], (chain) => chain.lookup({ key: () => 1, load: () => undefined, as: 'x' }))).toEqual([
    { x: null },
  ]);
});

it('renames, converts and builds columns, within lists too, and leaves the input alone', async () => {
  const order = { id: '7', Title: 'Tea Pot', lines: [{ qty: '2', n: 'x' }], note: null };
  const frozen = structuredClone(order);
  const rows = await rowsOf([order], (chain) =>
    chain
      .rename({ Title: 'title', lines: { n: 'name' } })
      .convert({ id: rule().cast('integer'), lines: { qty: async (qty) => qty * 2 } })
      .columns({ slug: column('title').slugify(), first: column(['lines', 0, 'name']) }, { keep: true }),
  );
  expect(rows).toEqual([
    { id: 7, title: 'Tea Pot', lines: [{ qty: 4, name: 'x' }], note: null, slug: 'tea-pot', first: 'x' },
  ]);
  expect(order).toEqual(frozen);
  await expect(rowsOf([order], (chain) => chain.rename({ id: 'note' }))).rejects.toThrow(
    "two columns would be called 'note'",
  );
  await expect(rowsOf([order], (chain) => chain.columns({ a: column('titel') }))).rejects.toThrow("no column 'titel'");
  const { run } = await through([order], (chain) => chain.convert({ Title: rule().cast('integer') }));
  expect(run.error).toMatchObject({ column: 'Title', message: 'expected integer, found "Tea Pot"' });
});

describe.each([
  ['rename', 'other'],
  ['convert', String],
])('%s', (step, given) => {
  const input = [
    { id: 1, lines: [] },
    { id: 2, note: null, lines: [{ qty: 1 }] },
  ];
  const run = (names, options, rows = input) => through(rows, (chain) => chain[step](names, options).onError('skip'));

  it.each([
    [{ noet: given }, "no row has the column 'noet'; the first row has 'id', 'lines'"],
    [{ lines: { qyt: given } }, "no row has the column 'qyt'; the first row has 'qty'"],
  ])('fails the run for a column that no row has (%#)', async (names, message) => {
    const { rows, run: record } = await run(names);
    expect([rows, record.error]).toMatchObject([[], { step, message: expect.stringContaining(message) }]);
  });

  it('lets some rows lack a column, and all if it is optional or there are none', async () => {
    const runs = [
      await run({ note: given }),
      await run({ noet: given }, { optional: true }),
      await run({ noet: given }, {}, []),
    ];
    expect(runs.map(({ rows, error }) => error ?? rows.length)).toEqual([2, 2, 0]);
  });

  it('judges by all the rows within failSafe too', async () => {
    const within = (names) => rowsOf(input, (chain) => chain.failSafe((sub) => sub[step](names)));
    expect(await within({ note: given })).toHaveLength(2);
    await expect(within({ noet: given })).rejects.toThrow('no row has the column');
  });
});

it.each([1, 2])("a step of one's own may give what push gives, at concurrency %i", async (concurrency) => {
  for (const work of [(n, out) => out.push(n), async (n, out) => out.push(n)])
    expect(await rowsOf([1, 2], (chain) => chain.step(rowStep(() => work, { concurrency })))).toEqual([1, 2]);
});

it.each([
  [(chain) => chain.repeat(steps(), {}), 'repeat needs a condition'],
  [(chain) => chain.repeat(steps(), { while: () => true, delay: '5' }), 'delay must be'],
  [(chain) => chain.failSafe(steps(), { backoff: -1 }), 'backoff must be'],
  [(chain) => chain.lookup({ cacheSize: NaN }), 'cacheSize must be'],
  [(chain) => chain.map(String, { concurency: 2 }), 'map has no option "concurency"; it takes concurrency'],
  [(chain) => chain.request({ url: '', body: '' }), 'request has no option "body"'],
  [(chain) => chain.log('row', { level: 'warning' }), 'level must be debug'],
  [(chain) => chain.batch(), 'the size of a batch must be'],
  [(chain) => chain.request({ url: '', timeout: Infinity }), 'up to 24 days'],
  [(chain) => chain.request({ url: '', method: 'get', json: () => 1 }), 'has no body'],
])('refuses a wrong option when it is given (%#)', (build, message) =>
  expect(() => build(pipeline('test').read([]))).toThrow(message),
);

it('matches a schema, strictly or not', async () => {
  const schema = defineSchema({ day: 'date' });
  const input = [{ Day: '03/04/2026', x: 1 }, { Day: '13/04/2026' }];
  expect(await rowsOf(input, (chain) => chain.match(schema))).toEqual([
    { day: '2026-04-03', x: 1 },
    { day: '2026-04-13' },
  ]);
  const { rejected } = await through(input, (chain) => chain.match(schema, { strict: true }).onError('skip'));
  expect(rejected).toMatchObject([{ row: input[0], error: { column: 'x' } }]);
});

describe('repeat', () => {
  const next = steps().map((n) => n + 1);

  it('runs once, then on its own last result', async () => {
    expect(await rowsOf([0, 10], (chain) => chain.repeat(next, { while: (n) => n < 3 }))).toEqual([1, 2, 3, 11]);
    const twice = (sub) => sub.flatMap((n) => (n < 4 ? [n + 1, n + 2] : []));
    expect(await rowsOf([0], (chain) => chain.repeat(twice, { while: () => true }))).toEqual([1, 2, 3, 4]);
  });

  it('fails the run at its cap, or when a round fails, whatever is around it', async () => {
    const endless = (chain) => chain.repeat(next, { while: () => true, maxRounds: 5 });
    await expect(rowsOf([0], (chain) => chain.failSafe(endless).onError('skip'))).rejects.toThrow('after 5 rounds');
    const failing = (sub) => sub.map((n) => (n === 2 ? raise() : n + 1));
    await expect(rowsOf([0], (chain) => chain.repeat(failing, { while: () => true }).onError('skip'))).rejects.toThrow(
      'no',
    );
    const givingUp = (chain) => chain.repeat((sub) => sub.failSafe(failing, { backoff: 0 }), { while: () => true });
    await expect(rowsOf([0], (chain) => chain.failSafe(givingUp).onError('skip'))).rejects.toThrow(
      'round 3 gave up after 3 attempts',
    );
  });
});

describe('failSafe', () => {
  it('gives nothing of a failed attempt, and rejects a row that uses up its attempts', async () => {
    const tries = { 1: 0, 2: 0, 3: 0 };
    const flaky = (sub) =>
      sub
        .flatMap((n) => [`${n}a`, `${n}b`])
        .map((item) => (item.endsWith('b') && ++tries[item[0]] < Number(item[0]) * 2 - 1 ? raise() : item));
    const { rows, rejected, run } = await through([1, 3, 2], (chain) => chain.failSafe(flaky, { backoff: 0 }));
    expect([rows, tries]).toEqual([['1a', '1b', '2a', '2b'], { 1: 1, 2: 3, 3: 3 }]);
    expect(rejected).toMatchObject([{ row: 3, step: 'failSafe', error: { message: 'gave up after 3 attempts: no' } }]);
    expect(run.steps.map(({ id }) => id)).toEqual(['1', '2', '2.1', '2.2', '3']);
  });

  it('retries only the listed errors, and nests', async () => {
    const unlisted = (chain) =>
      chain.failSafe((sub) => sub.map(() => raise(new TypeError('bug'))), { catch: RangeError });
    await expect(rowsOf([1], (chain) => unlisted(chain).onError('skip'))).rejects.toThrow('failed in map: bug');

    const errors = [new RangeError(), new TypeError(), new RangeError(), new RangeError()];
    const inner = (sub) =>
      sub.failSafe((last) => last.map((n) => (errors[0] ? raise(errors.shift()) : n)), {
        catch: [RangeError],
        attempts: 2,
        backoff: 0,
      });
    expect(await rowsOf([1], (chain) => chain.failSafe(inner, { backoff: () => 0 }))).toEqual([1]);
    expect(errors).toEqual([]);
  });
});

it('a lookup warns if it finds nothing for any row', async () => {
  const names = new Map([[1, { name: 'one' }]]);
  const warnings = async (...keys) => {
    const { log } = await through(
      keys.map((id) => ({ id })),
      (chain) => chain.lookup({ key: ({ id }) => id, load: (id) => names.get(id) }),
    );
    return log.filter(({ level }) => level === 'warn').map(({ message }) => message);
  };
  expect([await warnings(), await warnings(2, 1)]).toEqual([[], []]);
  expect(await warnings('1', '2')).toEqual([expect.stringMatching(/nothing for any row; the first key was ["']1["']/)]);
});
