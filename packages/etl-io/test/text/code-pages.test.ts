import { failure } from '#support/files';
import { readRows, writeRows } from '@crossmount/etl-io';
import { memoryFilesystem } from '@crossmount/filesystem';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { chunkSizes, cut, read, SEEDED } from '../reading.js';

const NAMES = [
  ['windows-1252', ['Zoë Müller', 'René Façade']],
  ['windows-1252', ['crème brûlée à 5 €', '“Peña”', 'Søren Åberg']],
  ['windows-1252', ['£5', '20 °C']],
  ['windows-1250', ['Paweł Wiśniewski', 'Łódź']],
  ['windows-1250', ['Jiří Dvořák', 'České Budějovice']],
  ['windows-1251', ['Иван Петров', 'Москва']],
  ['shift_jis', ['山田太郎', 'トウキョウ', '表示|ソース']],
  ['gbk', ['张三', '北京市朝阳区']],
  ['big5', ['王小明', '臺北市中正區', '許功蓋']],
  ['euc-kr', ['김철수', '서울특별시', '부산광역시', '대한민국', '똠방각하']],
];
const csvOf = (names) => `id;name\r\n${names.map((name, id) => `${id};${name}\r\n`).join('')}`;
const namesIn = ({ rows }) => rows.map(({ name }) => name);
const FILLER = Array.from({ length: 150_000 }, () => 'plain text');

describe.each(NAMES)('%s with %j', (encoding, names) => {
  const bytes = iconv.encode(csvOf(names), encoding);

  it('is read however it is cut, with a warning that names the page', async () => {
    const property = fc.asyncProperty(chunkSizes, async (sizes) => {
      const result = await read('csv', cut(bytes, sizes));
      expect([namesIn(result), result.warnings]).toEqual([names, [expect.stringContaining(`read as ${encoding} (`)]]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 10 });
  });

  it('is found far into a file, also on the way to a writer', async () => {
    const files = memoryFilesystem();
    await files.write('in.csv', iconv.encode(csvOf([...FILLER, ...names]), encoding));
    await writeRows(files, 'out.csv', readRows(files, 'in.csv', { onWarning() {} }), {
      delimiter: ';',
      lineEnd: '\r\n',
    });
    expect((await files.readFrom('out.csv').content()) === csvOf([...FILLER, ...names])).toBe(true);
  });

  it.each(['before', 'after', 'far after'])('is refused with UTF-8 %s it', async (where) => {
    const other = Buffer.from(
      `${where === 'far after' ? `${FILLER.map((name) => `1;${name}`).join('\n')}\n` : ''}9;Müller\n`,
    );
    const parts = where === 'before' ? [Buffer.from('id;name\n'), other, bytes] : [bytes, other];
    expect((await failure(read('csv', parts))).message).toMatch(/mix|in doubt/);
  });

  it('is written, and read again when it is named', async () => {
    const files = memoryFilesystem();
    const rows = names.map((name, id) => ({ id: String(id), name }));
    const options = { encoding, delimiter: ';', lineEnd: '\r\n', saveMode: 'append' };
    for (const part of [rows.slice(0, 1), rows.slice(1)]) await writeRows(files, 'a.csv', part, options);
    expect(Buffer.from(await files.readFrom('a.csv').bytes())).toEqual(bytes);
    expect(await readRows(files, 'a.csv', { encoding }).toArray()).toEqual(rows);
  });
});

it.each([
  ['windows-1254', ['Şişli', 'İstanbul', 'Çağrı Yılmaz']],
  ['windows-1253', ['Αθήνα', 'Θεσσαλονίκη']],
  ['koi8-r', ['Иван Петров', 'Москва']],
  ['iso-8859-15', ['Müller', '5 €']],
  ['cp850', ['Müller', 'Köln']],
  ['macintosh', ['Müller', 'Köln', 'René']],
])('%s is refused, and not read as another page', async (encoding, names) => {
  const error = await failure(read('csv', iconv.encode(csvOf(names), encoding)));
  expect(error).toMatchObject({ line: 2, message: expect.stringMatching(/in doubt; name its code page in encoding/) });
});

it('pages that read the start alike are told apart where they part', async () => {
  const names = ['Müller', ...FILLER, 'Paweł Wiśniewski'];
  const result = await read('csv', iconv.encode(csvOf(names), 'windows-1250'));
  expect([namesIn(result).at(0), namesIn(result).at(-1), result.warnings.at(-1)]).toEqual([
    'Müller',
    'Paweł Wiśniewski',
    expect.stringContaining('windows-1250'),
  ]);
});

it('any bytes give their text in the page that is named, or an error', async () => {
  const property = fc.asyncProperty(fc.uint8Array({ minLength: 1, maxLength: 12, min: 0x41 }), async (word) => {
    const bytes = Buffer.concat([Buffer.from('a line of plain text at the start\n'), word]);
    const result = await read('text', bytes).catch((error) => error);
    if (result instanceof Error) return void expect(result.code).toBe('INVALID_DATA');
    const [, encoding = 'utf-8'] = /read as (\S+)/.exec(result.warnings[0]) ?? [];
    expect(result.rows[1].line).toBe(iconv.decode(Buffer.from(word), encoding, { stripBOM: false }));
    expect(result.rows[1].line).not.toContain('\ufffd');
  });
  await fc.assert(property, SEEDED);
});

describe('an append never guesses', () => {
  const WESTERN = iconv.encode(csvOf(['Zoë Müller']), 'windows-1252');

  it.each([
    ['a.csv', WESTERN, {}, /never guesses/],
    ['a.json', iconv.encode('[{"name":"Zoë Müller"}]', 'windows-1252'), {}, /never guesses/],
    ['a.csv', Buffer.from(csvOf(['Zoë Müller'])), { encoding: 'windows-1252' }, /it is utf-8/],
  ])('what is in %s', async (name, bytes, options, message) => {
    const files = memoryFilesystem();
    await files.write(name, bytes);
    expect(
      (await failure(writeRows(files, name, [{ id: '1', name: 'é' }], { saveMode: 'append', ...options }))).message,
    ).toMatch(message);
    expect(Buffer.from(await files.readFrom(name).bytes())).toEqual(bytes);
  });

  it('what is in its source', async () => {
    const files = memoryFilesystem();
    await files.write('in.csv', WESTERN);
    expect(
      (await failure(writeRows(files, 'out.csv', readRows(files, 'in.csv'), { saveMode: 'append' }))).message,
    ).toMatch(/never guesses/);
  });
});
