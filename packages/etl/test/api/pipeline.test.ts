import { collect } from '#support/files';
import { pipeline, toFile, toMermaid } from '@crossmount/etl';
import { expect, it } from 'vitest';
import { memoryProject } from '../running.js';

it('draws nested steps and several sinks, with labels as text', () => {
  const whole = pipeline('g')
    .read([])
    .failSafe((sub) => sub.map((n) => n, { label: '"<b>' }).batch(2))
    .write(toFile('a.csv'), () => toFile('b.csv'));
  expect(
    toMermaid(whole.describe())
      .split('\n')
      .map((line) => line.trim()),
  ).toEqual([
    ...[
      'flowchart TD',
      'n1[("read")]',
      'subgraph n2 ["failSafe"]',
      'n2_1["#34;#60;b#62;"]',
      'n2_2["batch of 2"]',
      'n2_1 --> n2_2',
      'end',
    ],
    ...['n3[("write a.csv")]', 'n4[("write")]', 'n1 --> n2', 'n2 --> n3', 'n2 --> n4', ''],
  ]);
});

it('refuses an option that it does not have, as a pipeline runs with no type checker', async () => {
  expect(() => pipeline('test', { timeOut: 5 })).toThrow('pipeline has no option "timeOut"');
  expect(() => pipeline('test', { params: { key: { secrets: 'KEY' } } })).toThrow('key has no option "secrets"');
  expect(() => pipeline('test', { params: { ids: [1] } })).toThrow('or else a schema');
  const whole = pipeline('test', { runOptions: { config: {} } })
    .read([])
    .write();
  await expect(whole.run({ param: {} })).rejects.toThrow('run has no option "param"');
  expect(await whole.run({ store: 'memory://runs', params: { a: 'b' } })).toMatchObject({ params: { a: 'b' } });
  const { store } = await memoryProject();
  await expect(collect(store.prune({ olderThan: 0, dryrun: true }))).rejects.toThrow('no option "dryrun"');
});
