import { fromFile, pipeline, toArray, toFile } from '@crossmount/etl';
import { expect, it } from 'vitest';
import { site } from '../remembering.js';

const WESTERN = Buffer.from('id;name\n1;Zoë Müller\n', 'latin1');

it.each([
  ['a plain run guesses', {}, [], 'succeeded'],
  ['a run that remembers does not', { once: true }, [], 'failed'],
  ['nor does one that appends', {}, [toFile('job://all.csv', { saveMode: 'append' })], 'failed'],
  ['either takes a page that is named', { once: true, encoding: 'windows-1252' }, [], 'succeeded'],
])('%s', async (_name, options, sinks, status) => {
  const [place, rows] = [await site({ 'in/a.csv': WESTERN }), []];
  const outcome = await place.run(
    pipeline('p')
      .read(fromFile('job://in/', options))
      .write(toArray(rows), ...sinks),
  );
  expect([outcome.run.status, rows.map(({ name }) => name)]).toEqual([
    status,
    status === 'failed' ? [] : ['Zoë Müller'],
  ]);
  if (status === 'failed') expect(outcome.error.message).toContain('never guesses');
});
