import { contents, folder } from '#support/files';
import { rule } from '@crossmount/etl';
import { loadFstab } from '@crossmount/filesystem';
import { expect, it } from 'vitest';
import { through } from '../running.js';

it.each([
  [
    rule()
      .map((n) => n * 2)
      .prefix('#')
      .suffix('!'),
    2,
    '#4!',
  ],
  [rule().prefix('#'), undefined, null],
  [rule().default('none'), '', 'none'],
  [rule().round(2), '100.125', '100.13'],
  [rule().round(2), '-99999999999999999999.995', '-100000000000000000000.00'],
  [rule().round(2), '-0.004', '0.00'],
  [rule().round(3), '7', '7.000'],
  [rule().round(0), '2.5', '3'],
  [rule().round(2), 1.005, 1.01],
  [rule().round(7), 1.5e-7, 2e-7],
  [rule().round(2), 12n, 12n],
  [rule().date('DD/MM/YYYY', 'D MMMM YYYY'), '03/04/2026', '3 April 2026'],
  [rule().date('YYYYMMDD h:mm A', 'YYYY-MM-DDTHH:mm'), '20260403 1:05 pm', '2026-04-03T13:05'],
  [rule().timeZone('Europe/Paris', 'America/New_York'), '2026-03-20 12:00:00', '2026-03-20 07:00:00'],
  [
    rule()
      .split(/\s*,\s*/)
      .mapThrough({ a: 'A', constructor: 'C' })
      .join('|'),
    'a, toString ,b',
    'A|toString|b',
  ],
  [rule().mapThrough({ 1: 'one' }), 1, 'one'],
  [rule().escapeHtml(), `<a href="x">'&`, '&lt;a href=&quot;x&quot;&gt;&#39;&amp;'],
  [rule().unescapeHtml(), '&eacute;&#x1F600;&amp;lt; a&copy=1', 'é😀&lt; a&copy=1'],
  [rule().replace('.', '$&').replace(/(a)/g, '[$1]'), 'a.b.', '[a]$&b$&'],
  [rule().slugify(), " L'Été à Straße — Йод 東京! ", 'lete-a-strasse-йод-東京'],
  [rule().cast('decimal', { decimalMark: ',' }), '1.234,50', '1234.50'],
  [rule().toCharset('windows-1252').fromCharset('utf-8'), 'cafÃ©', 'café'],
  [rule().defaultProtocol(), 'example.com:8080/a', 'https://example.com:8080/a'],
  [rule().defaultProtocol(), '/about', '/about'],
  [rule().defaultProtocol(), 'mailto:a@example.com', 'mailto:a@example.com'],
  [rule().toMultiEnum({ 1: 'a', 10: 'b' }), '1|10', '^a^,^b^'],
  [rule().toMultiEnum({ 1: 'a', 10: 'b' }), '^1^,^7^', '^a^,^7^'],
  [rule().fromMultiEnum(), '^a^,^b,c^', ['a', 'b,c']],
])('rule %# turns %2$j into %3$j', (convert, value, expected) => expect(convert(value)).toEqual(expected));

it('rules refuse what they would garble', () => {
  expect(() => rule().toCharset('latin1')('€')).toThrow('lacks');
  expect(() => rule().fromCharset('utf-8')(Uint8Array.of(0xe9))).toThrow('not utf-8');
  expect(() => rule().prefix('x')({})).toThrow('expected text');
  expect(() => rule().date('DD/MM/YYYY', 'YYYY')('31/02/2026')).toThrow('no such day');
  expect(() => rule().timeZone('Mars/Olympus', 'UTC')).toThrow('no time zone');
  expect(() => rule().toMultiEnum()(['a^'])).toThrow('cannot hold');
});

it("tells a file's type and copies it, only from its folder", async () => {
  const root = folder({ 'in/photo.txt': Buffer.from('GIF89a'.padEnd(40, '\0')), 'in/a.csv': 'a', 'secret.txt': 's' });
  const input = ['photo.txt', 'a.csv', '../secret.txt'].map((name) => ({ type: name, copy: name }));
  const converters = {
    type: rule().mimeType(`${root}/in`),
    copy: rule().copyToUuid({ from: `${root}/in`, to: `${root}/out` }),
  };
  const { rows, rejected } = await through(input, (chain) => chain.convert(converters).onError('skip'));
  expect([rows.map(({ type }) => type), rejected.length]).toEqual([['image/gif', 'text/csv'], 1]);
  expect([rows[1].copy.length, contents(`${root}/out`)[rows[1].copy]]).toEqual([36, 'a']);
});

it('copies nothing in a dry run, and still misses a file that is not there', async () => {
  const root = folder({ 'in/a.csv': 'a', 'in/empty': '' });
  const copy = rule().copyToUuid({ from: `${root}/in`, to: `${root}/out` });
  const context = { table: await loadFstab({ config: {} }), dryRun: true };
  for (const name of ['a.csv', 'empty']) expect(await copy(name, context)).toHaveLength(36);
  await expect(copy('b.csv', context)).rejects.toThrow('b.csv');
  expect(contents(root)).toEqual({ 'in/a.csv': 'a', 'in/empty': '' });
});

it('round refuses what is no number, and a wrong count of places', () => {
  expect(() => rule().round(2)('1,5')).toThrow('expected a number to round, not');
  for (const places of [-1, 1.5, undefined]) expect(() => rule().round(places)).toThrow('a count of places');
});
