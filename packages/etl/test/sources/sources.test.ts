import { folder } from '#support/files';
import { fromFile, fromInput, pipeline, toArray, toCallback, toFile, toFiles } from '@crossmount/etl';
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { outcomeOf, through } from '../running.js';

const from = (rows) => pipeline('test').read(rows);

describe('sources', () => {
  it("a file's broken rows are rejected with their line, and its guesses logged", async () => {
    const path = `${folder()}/a.csv`;
    writeFileSync(path, 'Report\n\na,b\n1,2\n3\n4,5\n6,7\n8,9\n');
    const { rejected, counts, log } = await through(fromFile(path), (chain) => chain.onError('ignore'));
    expect([rejected, counts[0]]).toMatchObject([
      [{ row: '3', error: { line: 5, code: 'INVALID_DATA' } }],
      [5, 4, 0, 1],
    ]);
    expect(log[1]).toMatchObject({ level: 'warn', message: expect.stringContaining('as a title') });
    expect((await through(fromFile(`${path}.gone.csv`), (chain) => chain.onError('skip'))).run.error.code).toBe(
      'NOT_FOUND',
    );
  });

  it('the input is the files and rows that the run was given', async () => {
    const options = {
      inputs: [`${folder({ 'a.csv': 'n\n1' })}/a.csv`, { name: 'b.json', data: '[{"n":2}]' }],
      rows: [{ n: 3 }],
    };
    expect((await through(fromInput(), (chain) => chain, options)).rows).toEqual([{ n: '1' }, { n: 2 }, { n: 3 }]);
    expect((await through(fromInput(), (chain) => chain)).error.message).toContain('--input FILE');
    await expect(through([], (chain) => chain, { inputs: [{ name: '../x', data: '' }] })).rejects.toThrow(
      'cannot name an input',
    );
  });

  it("the options of the input's files leave its rows alone", async () => {
    const options = { inputs: [{ name: 'a.txt', data: 'n|m\n1|x' }], rows: [{ n: '2', m: 'y' }] };
    const source = fromInput({ format: 'csv', delimiter: '|', columns: ['n'] });
    expect((await through(source, (chain) => chain, options)).rows).toEqual([{ n: '1' }, { n: '2' }]);
  });

  it('a misspelt schema is refused for the rows too', async () => {
    const { error } = await through(fromInput({ shema: {} }), (chain) => chain, { rows: [{ n: 1 }] });
    expect(error.message).toContain('no option "shema"');
  });

  it('built-in sources and sinks take a label and hooks', async () => {
    const root = folder({ 'a.csv': 'n\n1' });
    const called = [];
    const part = (label) => ({ label, before: () => called.push(`<${label}`), after: () => called.push(`${label}>`) });
    const sinks = [
      toFile(`${root}/b.csv`, part('file')),
      toFiles(`${root}/{n}.txt`, () => '', part('files')),
      toArray([], part('array')),
      toCallback(String, part('callback')),
    ];
    await outcomeOf(from(fromFile(`${root}/a.csv`, part('source'))).write(...sinks));
    expect(called.join(' ')).toBe('<source <file <files <array <callback source> file> files> array> callback>');
  });

  it('a slow iterable passes its rows on without waiting for a full batch', async () => {
    let release;
    async function* waiting() {
      const seen = new Promise((resolve) => (release = resolve));
      yield 1;
      yield await seen;
    }
    expect((await outcomeOf(from(waiting).write(toCallback(() => release(2))))).counts[1][0]).toBe(2);
  });

  it('a generator that an earlier run used up is an error, not an empty result', async () => {
    const once = from([1].values()).write();
    expect([(await outcomeOf(once)).run.status, (await outcomeOf(once)).run.status]).toEqual(['succeeded', 'failed']);
  });
});
