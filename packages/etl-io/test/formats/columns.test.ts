import { collect } from '#support/files';
import { decodeRows, defineSchema, rowMatcher, encodeRows, RowStream, vectorsOf } from '@crossmount/etl-io';
import fc from 'fast-check';
import { crc32 } from 'node:zlib';
import { expect, it } from 'vitest';
import { chunkSizes, cut, read, rowsOf, SEEDED, textOf, written } from '../reading.js';

const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { ...SEEDED, numRuns });

const SPELLINGS = {
  string: [
    'a',
    ' a ',
    '=1+1',
    '-5',
    'é',
    'Ж',
    '字',
    '😀',
    '\\',
    '\t',
    '"a,""b"""',
    '"a\nb"',
    '\x7f',
    '\u2028',
    '＝a',
    'à',
    '\xa0a',
    'n',
    '"é"""',
    '字'.repeat(50),
  ],
  integer: ['0', '7', '-7', '007', ' 12 ', '1.0', '1.5', '9007199254740993', '999999999', '1000000000', 'x'],
  bigint: ['1', '-9223372036854775809', '1e3'],
  float: ['0.1', '-0.0', '12.50', '0.07', '1e21', '9999999.99', '1.234', '1.', '.5', '-', 'NaN', '"1,5"'],
  decimal: ['1.50', '-0.00', '100.125', '00.1', '12345'],
  boolean: ['true', 'false', 'Y', 'maybe'],
  date: ['2026-02-28', '2026-02-29', '2026-13-01', '2026-1-5', '13/04/2026', '20a6-01-01'],
  datetime: ['2026-01-01T10:10:10.123456Z', '2026-01-01 10:10:10', '2026-01-01T10:10:10.000000001+02:00'],
  json: ['null', '"""123"""', '0.12345678901234567890123', '{'],
};
const SIZES = { integer: { bits: 32 }, decimal: { precision: 6, scale: 2 } };

/** A file, with ragged and broken lines among the others, and a schema for some of its columns. */
const file = fc.array(fc.constantFrom(...Object.keys(SPELLINGS)), { minLength: 1, maxLength: 4 }).chain((types) => {
  const names = ['n', '2026', '__proto__', 'a "b"'].slice(0, types.length);
  const line = fc.tuple(...types.map((type) => fc.constantFrom('', ...SPELLINGS[type]))).map(String);
  const columns = types.map((type, index) => ({ name: names[index], type, nullable: true, metadata: SIZES[type] }));
  return fc.record({
    names: fc.constant(names),
    lines: fc.array(fc.oneof({ arbitrary: line, weight: 8 }, textOf([...'a,"'], 4)), { maxLength: 8 }),
    schema: fc.subarray(columns).map((chosen) => (chosen.length > 0 ? { columns: chosen } : undefined)),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    dialect: fc.constantFrom(
      {},
      {},
      {},
      { trim: true },
      { escape: '\\' },
      { escape: 'é' },
      { limits: { recordSize: 60 } },
    ),
    picked: fc.option(fc.shuffledSubarray(names, { minLength: 1 }), { nil: undefined }),
  });
});

/** A number as a page's header has it, in five bytes. */
function zigzag(number) {
  const bits = ((number << 1) ^ (number >> 31)) >>> 0;
  return Buffer.from([0, 7, 14, 21, 28].map((shift) => ((bits >>> shift) & 0x7f) | (shift < 28 ? 0x80 : 0)));
}

/** Everything that a conversion gives. */
async function converted(chunks, options, format, isTolerant, form) {
  const [warnings, invalid, bytes] = [[], [], []];
  const onWarning = (message) => warnings.push(message);
  const onInvalid = isTolerant ? (error) => invalid.push([error.message, error.record]) : undefined;
  const source = decodeRows(chunks, { format: 'csv', delimiter: ',', onWarning, onInvalid, ...options });
  let columnBatches = 0;
  const rows = new RowStream(async function* () {
    for await (const batch of source.open(form === 'columns')) {
      // Asking for a batch's rows makes it one of rows.
      if (form === 'rows') void batch.rows;
      if (vectorsOf(batch)?.length) columnBatches++;
      yield batch;
    }
  });
  let failure;
  try {
    for await (const chunk of encodeRows(rows, {
      format,
      onWarning,
      ...(format === 'parquet' && { compression: 'none' }),
    }))
      bytes.push(chunk);
  } catch (error) {
    failure = error.message;
  }
  // How many rows past a failure have been read, and warned of, depends on the batches' sizes.
  const told = failure ? [] : warnings.filter((message) => !message.includes('below a millisecond'));
  return {
    columnBatches,
    outcome: { text: failure ?? Buffer.concat(bytes).toString(format === 'parquet' ? 'hex' : 'utf8'), told, invalid },
  };
}

it('CSV converts to the same bytes, warnings and errors in columns as in rows', async () => {
  let inColumns = 0;
  const formats = fc.constantFrom('ndjson', 'json', 'csv', 'tsv', 'parquet');
  await holds(1500, file, formats, fc.boolean(), chunkSizes, async (given, format, isTolerant, sizes) => {
    const options = { header: given.names, schema: given.schema, columns: given.picked, ...given.dialect };
    // The first records are held as rows, until they have shown the layout.
    const start = `${given.names.map(() => '""')}\n`.repeat(100);
    const chunks = [start, ...cut(given.lines.join(given.lineEnd), sizes)];
    const rows = await converted(chunks, options, format, isTolerant, 'rows');
    const columns = await converted(chunks, options, format, isTolerant, 'columns');
    expect([columns.outcome, rows.columnBatches]).toEqual([rows.outcome, 0]);
    if (columns.columnBatches > 0) inColumns++;
  });
  expect(inColumns).toBeGreaterThan(300);
});

it('so it does past the rows that settle the columns, up to a late error with its place', async () => {
  const lines = Array.from({ length: 30_000 }, (_, id) => `${id},${id / 100},"São, ${id % 7}",=${id % 3 ? '' : 'A1'}`);
  const schema = defineSchema({ id: 'integer', price: 'float' });
  for (const [last, ending] of [
    ['1,2,3,4', /^1,2,3,4\n$/m],
    ['x,2,3,4', /row 30001, line 30002, column "id": expected integer/],
  ]) {
    const text = ['id,price,city,note', ...lines, last].join('\n');
    const rows = await converted(text, { schema }, 'csv', false, 'rows');
    const columns = await converted(text, { schema }, 'csv', false, 'columns');
    expect(columns.outcome).toEqual(rows.outcome);
    expect([columns.columnBatches > 10, columns.outcome.text]).toEqual([true, expect.stringMatching(ending)]);
  }
});

it('so does Parquet, with nulls, dictionaries and pages that end within a batch', async () => {
  const text = fc.option(fc.oneof(fc.constantFrom(...SPELLINGS.string), fc.string({ unit: 'binary', maxLength: 70 })));
  const texts = fc.array(text, { minLength: 1, maxLength: 20 });
  const formats = fc.constantFrom('ndjson', 'csv', 'parquet');
  await holds(60, texts, fc.constantFrom(1, 50, 25_000), formats, async (some, count, format) => {
    const given = Array.from({ length: count }, (_, id) => ({ few: some[id % some.length], many: `${some[0]}${id}` }));
    const file = await collect(encodeRows(given, { format: 'parquet' }));
    const options = { format: 'parquet', delimiter: undefined };
    const rows = await converted(file, options, format, false, 'rows');
    expect((await converted(file, options, format, false, 'columns')).outcome).toEqual(rows.outcome);
  });
});

it('text that is not UTF-8 is refused in columns too, even where the next length would complete it', async () => {
  const given = [{ a: 'one~' }, { a: 'x'.repeat(0xa9) }];
  const written = Buffer.concat(await collect(encodeRows(given, { format: 'parquet', compression: 'none' })));
  const [start, end] = [written.indexOf('one~') - 10, written.indexOf('one~') + 8 + 0xa9];
  const checksumOf = () => zigzag(crc32(written.subarray(start, end)) | 0);
  const before = checksumOf();
  written[start + 13] = 0xc3;
  const at = written.indexOf(before);
  const file = [written.subarray(0, at), checksumOf(), written.subarray(at + before.length)];
  const { outcome } = await converted(file, { format: 'parquet', delimiter: undefined }, 'csv', false, 'columns');
  expect(outcome.text).toContain('is not the UTF-8 that its column declares');
});

it('short numbers are read and written as JavaScript does it', () => {
  const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength });
  const spelt = fc.tuple(fc.constantFrom('', '-'), digits(9), fc.option(digits(7)));
  return holds(300, fc.array(spelt, { minLength: 1, maxLength: 30 }), async (parts) => {
    const texts = parts.map(([sign, whole, fraction]) => sign + whole + (fraction === null ? '' : `.${fraction}`));
    const options = { header: ['n'], schema: defineSchema({ n: 'float' }), decimalMark: '.' };
    const rows = await rowsOf('csv', texts.join('\n'), options);
    expect(rows.map(({ n }) => n)).toEqual(texts.map(Number));
    const lines = rows.map(({ n }) => `${Object.is(n, -0) ? '-0' : n},a\n`);
    const labelled = rows.map((row) => ({ ...row, label: 'a' }));
    expect(await written('csv', labelled)).toBe(`n,label\n${lines.join('')}`);
  });
});

it('JSON and the digits below a millisecond arrive as they were read', async () => {
  const text =
    'doc,at\n"""123""",2026-01-01T10:10:10.123456789Z\nnull,\n,2026-01-01T10:10:10.000100Z\n"[0.12345678901234567890123,1.10]",\n';
  const schema = defineSchema({ doc: 'json?', at: 'datetime?' });
  const warnings = [];
  const source = () => decodeRows(text, { format: 'csv', schema, onWarning: (message) => warnings.push(message) });
  const copy = async (format) => Buffer.concat(await collect(encodeRows(source(), { format }))).toString();
  expect(await copy('csv')).toBe(text);
  expect((await copy('ndjson')).split('\n')).toEqual([
    '{"doc":"123","at":"2026-01-01T10:10:10.123456789Z"}',
    '{"doc":null,"at":null}',
    '{"doc":null,"at":"2026-01-01T10:10:10.000100Z"}',
    '{"doc":[0.12345678901234567890123,1.10],"at":null}',
    '',
  ]);
  expect(warnings.join()).not.toContain('millisecond');
});

it('a value that was changed after reading is written as it now is', async () => {
  const schema = defineSchema({ doc: 'json', at: 'datetime' });
  const { rows, warnings } = await read('csv', 'doc,at\n"{""a"": 1.10}",2026-01-01T10:10:10.123456Z\n', { schema });
  expect(rows).toStrictEqual([{ doc: { a: 1.1 }, at: new Date('2026-01-01T10:10:10.123Z') }]);
  expect(warnings).toEqual([expect.stringContaining('a Date shows no digits below a millisecond')]);
  expect(await written('ndjson', rows)).toBe('{"doc":{"a":1.10},"at":"2026-01-01T10:10:10.123456Z"}\n');
  rows[0].doc.b = 2;
  rows[0].at.setUTCHours(0);
  expect(await written('ndjson', rows)).toBe('{"doc":{"a":1.1,"b":2},"at":"2026-01-01T00:10:10.123Z"}\n');
});

it.each([
  ['decimal', { precision: 5, scale: 2 }, ['999.99', '-999.990', '0.5', '0'], ['100.125', '1000', '-1000.0']],
  ['decimal', { precision: 2, scale: 2 }, ['0.99', '-0.01'], ['1.00', '0.001']],
  ['decimal', { precision: 3 }, ['1.23', '123'], ['12.34', '1234']],
  ['integer', { bits: 8 }, ['-128', '127'], ['-129', '128']],
  ['bigint', { bits: 64, unsigned: true }, ['0', '18446744073709551615'], ['-1', '18446744073709551616']],
  ['integer', { bits: 'many', precision: 1 }, ['123456'], []],
])(
  'a %s with %j is read whatever its size, and matches only what it can hold',
  async (type, metadata, fitting, others) => {
    const options = {
      header: ['n'],
      schema: defineSchema({ n: { type, metadata } }),
      decimalMark: '.',
      tolerant: true,
    };
    const { rows, invalid } = await read('csv', [...fitting, ...others].join('\n'), options);
    expect([rows.map(({ n }) => String(n)), invalid]).toEqual([[...fitting, ...others], []]);
    const matcher = rowMatcher(options.schema);
    expect(fitting.map((n) => String(matcher.match({ n }).n))).toEqual(fitting);
    for (const n of others) expect(() => matcher.match({ n })).toThrow(`found "${n}"`);
  },
);

it('a fraction too long for a float is text to code, and stays a number in JSON', async () => {
  const text = '{"a":0.12345678901234567890123,"b":[{"c":1e999}],"d":"0.12345678901234567890123"}\n';
  const rows = await rowsOf('ndjson', text);
  expect([rows[0].a, await written('ndjson', rows)]).toEqual(['0.12345678901234567890123', text]);
});
