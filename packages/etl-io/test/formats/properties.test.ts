import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkSizes, cut, outcome, read, rowsOf, SEEDED, textOf, written } from '../reading.js';

const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { ...SEEDED, numRuns });
const AWKWARD = [...'ab1,;|\t" \n\r\\\'=#é😀\ufeff'];
const names = fc.uniqueArray(
  fc.oneof(
    textOf(AWKWARD).map((text) => `n${text}x`),
    fc.constantFrom('__proto__', 'constructor', 'sep=', '2026'),
  ),
  { minLength: 1, maxLength: 4 },
);
const table = names.chain((columns) =>
  fc.array(
    fc
      .tuple(...columns.map(() => textOf(AWKWARD, 5)))
      .map((cells) => Object.fromEntries(cells.map((cell, i) => [columns[i], cell]))),
    { minLength: 1, maxLength: 6 },
  ),
);
/** The parser's sample of 64 Ki characters arrives whole, so that the chunks under test come after it. */
const pastSample = (start, text, sizes) => [Buffer.from(start + '\n'.repeat(70_000)), ...cut(text, sizes)];

it('CSV and TSV that we write read back exactly, with no options', () =>
  holds(
    1500,
    table,
    fc.constantFrom(',', ';', '\t', '|'),
    fc.constantFrom('\n', '\r\n'),
    async (rows, delimiter, lineEnd) => {
      const text = await written('csv', rows, { delimiter, lineEnd, escapeFormulas: false });
      expect((await rowsOf('csv', text)).map(Object.entries)).toEqual(rows.map(Object.entries));
    },
  ));

it('so they do in any dialect that is named', () =>
  holds(300, table, fc.constantFrom('::', ' ', '~'), fc.constantFrom("'", '\\'), async (rows, delimiter, escape) => {
    const dialect = { delimiter, quote: "'", escape };
    const text = await written('csv', rows, { ...dialect, escapeFormulas: false });
    expect((await rowsOf('csv', text, dialect)).map(Object.entries)).toEqual(rows.map(Object.entries));
  }));

it('our CSV parser agrees with csv-parse on any text', () =>
  holds(4000, textOf([...'a,""\n\r', '\r\n', ',b\n', '"c"'], 10), async (text) => {
    // A quote within a bare value is text to us, and rows of bare separators are blank.
    fc.pre(!/[ab]"/.test(text) && !/^,+$/m.test(text));
    let expected;
    try {
      expected = parse(text, { columns: ['x', 'y'], skip_empty_lines: true, record_delimiter: ['\r\n', '\n', '\r'] });
    } catch {
      expected = 'INVALID_DATA';
    }
    const options = { header: ['x', 'y'], delimiter: ',' };
    const actual = await read('csv', [`h,h\n`, text], options).then(
      ({ rows }) => rows.slice(1),
      ({ code }) => code,
    );
    expect(actual).toEqual(expected);
  }));

it('chunk boundaries never change what CSV gives', () =>
  holds(
    400,
    textOf([...AWKWARD, ',', '"', '\n'], 40),
    chunkSizes,
    fc.constantFrom({}, { escape: '\\' }, { delimiter: ',;' }),
    async (text, sizes, dialect) => {
      const options = { tolerant: true, ...dialect };
      const whole = (chunks) => outcome(read('csv', Buffer.concat(chunks), options));
      for (const chunks of [[...cut(text, sizes)], pastSample('a,b\n', text, sizes)])
        expect(await outcome(read('csv', chunks, options))).toEqual(await whole(chunks));
    },
  ));

const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.bigInt().filter((big) => !Number.isSafeInteger(Number(big))),
    fc.string({ unit: 'binary' }),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('row'),
  ),
  row: fc
    .array(fc.tuple(textOf([...AWKWARD, '__proto__', ']', '}'], 2), tie('value')), { maxLength: 3 })
    .map(Object.fromEntries),
}));

it.each(['json', 'ndjson', 'ndjson.gz'])('%s that we write reads back exactly, however it is cut', async (format) => {
  const { encodeRows } = await import('@crossmount/etl-io');
  await holds(200, fc.array(value.row, { maxLength: 4 }), chunkSizes, async (rows, sizes) => {
    const chunks = [];
    for await (const chunk of encodeRows(rows, { format })) chunks.push(chunk);
    expect(await rowsOf(format, cut(Buffer.concat(chunks), sizes))).toEqual(rows);
  });
});

it('our JSON reader accepts just what JSON.parse does, when a character is changed', () =>
  holds(
    3000,
    fc.array(
      fc.dictionary(textOf([...'a"\\]']), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2, noNullPrototype: true }),
      { maxLength: 3 },
    ),
    fc.nat(),
    fc.constantFrom('', ...'[]{},:"\\ \n1x'),
    fc.nat(1),
    chunkSizes,
    async (rows, place, inserted, removed, sizes) => {
      const clean = JSON.stringify(rows, null, place % 2);
      const at = 1 + (place % clean.length);
      const text = clean.slice(0, at) + inserted + clean.slice(at + removed);
      let expected;
      try {
        expected = JSON.parse(text);
        fc.pre(expected.every((row) => row?.constructor === Object));
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        expected = 'INVALID_DATA';
      }
      // What JSON.parse rounds, we keep as a bigint or as text.
      const rounded = (ours, theirs) =>
        typeof theirs === 'number'
          ? Number(ours)
          : typeof ours !== 'object' || !ours
            ? ours
            : Object.assign(
                Array.isArray(ours) ? [] : {},
                ...Object.entries(ours).map(([key, item]) => ({ [key]: rounded(item, theirs?.[key]) })),
              );
      const actual = await rowsOf('json', cut(' '.repeat(32) + text, sizes)).catch(({ code }) => code);
      expect(rounded(actual, expected)).toEqual(rounded(expected, expected));
    },
  ));

it('a JSON record reads the same whether or not it has the keys of the first', () => {
  const token = fc.oneof(
    textOf([...'0019.-+eE', '999', '00000000', '12345678'], 6),
    textOf([...'a\\"/nué\t:,}', '\\u00e9', '\\"'], 4).map((text) => `"${text}"`),
    fc.constantFrom('true', 'false', 'null', 'nul', '-0', '1e999', '1e-999', '[1]', '1,"a.":2', '1}'),
  );
  const space = fc.constantFrom('', '', ' ', '\t', '\u00a0');
  return holds(2000, token, token, space, fc.constantFrom('a.', 'a.', 'ab'), async (one, other, gap, key) => {
    const record = `{${gap}"${key}":${gap}${one},"__proto__"${gap}:${other}${gap}}`;
    const after = async (first) => {
      const { rows, ...rest } = await outcome(read('ndjson', `${first}\n${record}`, { tolerant: true }));
      return { entries: rows.slice(1).map(Object.entries), ...rest };
    };
    expect(await after('{"a.":1,"__proto__":1}')).toEqual(await after('{"other":1}'));
  });
});

it('lines read back exactly', () =>
  holds(200, fc.array(textOf([...'a ,"é😀\ufeff'])), chunkSizes, async (lines, sizes) => {
    const rows = lines.map((line) => ({ line }));
    expect(await rowsOf('text', cut(await written('text', rows), sizes))).toEqual(rows);
  }));
