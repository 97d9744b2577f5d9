import { failure } from '#support/files';
import { decodeRows, defineSchema, inferSchema, inferTextTypes } from '@crossmount/etl-io';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkSizes, cut, outcome, read, rowsOf, SEEDED, textOf, written } from '../reading.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
/** More than the look-ahead. */
const MANY = `<r><a>${'x'.repeat(1000)}</a></r>\n`.repeat(1100);
const clean = (rows) => ({ rows, warnings: [], invalid: [] });
const refusal = (input, options) => failure(read('xml', input, options));

it.each([
  [
    'a child that repeats is a list in every row',
    '<all><r id="1"><n>1</n></r><r id="2"><n>2</n><n>3</n></r><r id="3"/></all>',
    [
      { id: '1', n: ['1'] },
      { id: '2', n: ['2', '3'] },
      { id: '3', n: [] },
    ],
  ],
  [
    'an element with attributes is an object in every row',
    '<all><r><p>1</p></r><r><p unit="kg">2</p></r><r><p/></r></all>',
    [{ p: { value: '1' } }, { p: { unit: 'kg', value: '2' } }, { p: {} }],
  ],
  [
    'names that clash',
    '<rs xmlns:a="urn:a"><r id="1" value="v"><a:id>2</a:id><id>3</id><id xmlns="urn:b">4</id>t</r></rs>',
    [{ '@id': '1', value: 'v', '#text': '234t', 'a:id': '2', id: '3', id_2: '4' }],
  ],
  ['prefixes', '<a:rs xmlns:a="urn:a"><a:r a:k="1"/><b:r xmlns:b="urn:a" b:k="2"/></a:rs>', [{ k: '1' }, { k: '2' }]],
  [
    'CDATA, references, comments and spaces',
    '<rs><r><a><![CDATA[<b>&]]> &amp;&#xe9;<!-- c --><?p i?>!</a><b> x </b><c/></r></rs>',
    [{ a: '<b>& &é!', b: ' x ', c: '' }],
  ],
  ['mixed content', '<rs><r><p>a <b>big</b> cat</p></r></rs>', [{ p: { value: 'a big cat', b: 'big' } }]],
  [
    'nil',
    `<rs ${XSI} xsi:schemaLocation="a b"><r><a xsi:nil="true"/><b xsi:nil="1" why="x"/><c xsi:nil="false"/></r></rs>`,
    [{ a: null, b: { why: 'x', value: null }, c: '' }],
  ],
  ['plain values', '<ids><n>1</n><n>2</n></ids>', [{ value: '1' }, { value: '2' }]],
  ['one row, by its plural', '<orders><order><n k="1"/><n k="2"/></order></orders>', [{ n: [{ k: '1' }, { k: '2' }] }]],
  ['nothing', '\n<?xml version="1.0"?>\n<orders>\n</orders>', []],
  ['a DTD that is not loaded', '<!DOCTYPE rs SYSTEM "missing.dtd"><rs><r a="1"/></rs>', [{ a: '1' }]],
  [
    'names of Object',
    '<rs><r __proto__="1"><constructor>2</constructor></r></rs>',
    [JSON.parse('{"__proto__":"1","constructor":"2"}')],
  ],
])('%s', async (_, xml, rows) => expect(await read('xml', xml)).toEqual(clean(rows)));

it.each([
  ['<d><a k="1"/><a k="2"/><b k="3"/><b k="4"/><b k="5"/></d>', 3, ['"/d/b", not "/d/a"', '"d/a/@k"']],
  ['<d at="1"><head><by>me</by></head><r k="1"/><r k="2"/>end</d>', 2, ['"d/@at", "d/head/by", "d"']],
  ['<person><name>A</name><tag>a</tag><tag>b</tag></person>', 1, ['"/person" is taken for a row']],
  ['<!DOCTYPE rs [<!ATTLIST r k CDATA "1">]><rs><r/></rs>', 1, ['default values']],
  [`<rs>${MANY}<total>5</total></rs>`, 1100, ['"rs/total"']],
  [`<rs>${MANY}<r><a>1</a><a>2</a></r></rs>`, 1101, ['"a" first repeats on line 1101']],
  [`<rs>${MANY}<r><b><c/><c/></b></r></rs>`, 1101, ['"b/c" first repeats']],
  [`<rs>${MANY}<r><a k="1"/></r></rs>`, 1101, ['"a" first has attributes or children on line 1101']],
])('warns of a guess or a loss %#', async (xml, count, parts) => {
  const { rows, warnings } = await read('xml', xml);
  expect(rows).toHaveLength(count);
  expect(warnings).toEqual(parts.map((part) => expect.stringContaining(part)));
});

it('record is a name or a path', async () => {
  const xml = '<d xmlns:p="urn:p"><a><r k="1"/><r k="2"/></a><b><p:r k="3"/></b></d>';
  const keys = async (record) => (await rowsOf('xml', xml, { record })).map(({ k }) => k).join('');
  expect(await Promise.all(['r', '//r', 'a/r', '/d/b/r', 'p:r'].map(keys))).toEqual(['123', '123', '12', '3', '3']);
  expect((await refusal(xml, { record: '/a/r' })).message).toContain('set record (--record) to one of "/d/a/r"');
  expect((await refusal(xml, { record: 'r[1]' })).message).toContain('name or a path');
  expect((await read('xml', '<d/>', { record: 'r' })).warnings).toEqual([
    'there is no element "r", so there are no rows',
  ]);
});

it('a schema types the text, and knows of lists that the file does not show', async () => {
  const xml = '<rs><r id="1"><on>2026-01-31</on><n>2</n><n>3</n><e/></r><r id="2"><n>4</n><e>5</e></r></rs>';
  const schema = await inferSchema(decodeRows(xml, { format: 'xml' }));
  expect(await rowsOf('xml', xml, { schema })).toMatchObject([
    { id: 1, n: [2, 3], e: null },
    { id: 2, on: null, n: [4], e: 5 },
  ]);
  const lists = defineSchema({ Tag: { type: 'list', of: { type: 'integer' } } });
  expect(await rowsOf('xml', '<rs><r><tag>1</tag></r><r/></rs>', { schema: lists })).toEqual([
    { Tag: [1] },
    { Tag: [] },
  ]);
  expect(
    await refusal('<rs>\n<r id="1"/>\n<r\nid="x"/></rs>', { schema: defineSchema({ id: 'integer' }) }),
  ).toMatchObject({ row: 2, line: 3 });
});

it('--infer types what is nested, and keeps a list that comes late', async () => {
  const inferred = async (xml) => {
    const { schema } = await inferTextTypes([decodeRows(xml, { format: 'xml', onWarning: () => undefined })], {});
    return { schema, rows: await rowsOf('xml', xml, { schema }) };
  };
  const { schema, rows } = await inferred('<rs><r><n k="007" q="1" p="5.10"/><n k="8" q="2" p="7"/></r></rs>');
  expect(rows).toEqual([
    {
      n: [
        { k: '007', q: 1, p: '5.10' },
        { k: '8', q: 2, p: '7' },
      ],
    },
  ]);
  expect(schema.columns[0].of.columns[2]).toMatchObject({ type: 'decimal', metadata: { scale: 2 } });
  const late = await inferred(`<rs><r><a>5</a></r>${MANY}<r><a>1</a><a>2</a></r></rs>`);
  expect([late.rows[0], late.rows.at(-1)]).toEqual([{ a: '5' }, { a: ['1', '2'] }]);
});

it('reads the encoding that is declared or marked', async () => {
  const xml = (name, text = 'Zoë') => `<?xml version="1.0" encoding="${name}"?><rs><r a="${text}"/></rs>`;
  const inputs = [
    Buffer.from(xml('ISO-8859-1'), 'latin1'),
    Buffer.from(`\ufeff${xml('UTF-16')}`, 'utf16le'),
    Buffer.from(xml('UTF-16'), 'utf16le').swap16(),
    xml('utf-16'),
    `\ufeff${xml('UTF-8')}`,
  ];
  for (const input of inputs) expect(await read('xml', cut(input, [3]))).toEqual(clean([{ a: 'Zoë' }]));
  expect(await rowsOf('xml', Buffer.from(xml('windows-1251', '\xc4\xe0'), 'latin1'))).toEqual([{ a: 'Да' }]);
  expect(await rowsOf('xml', Buffer.from(xml('windows-1252', '\x80'), 'latin1'))).toEqual([{ a: '€' }]);
  expect((await read('xml', xml('ISO-8859-1'))).warnings).toEqual([expect.stringContaining('looks like UTF-8')]);
  expect(await read('xml', xml('ISO-8859-1'), { encoding: 'utf-8' })).toEqual(clean([{ a: 'Zoë' }]));
  expect((await refusal(Buffer.from(xml('UTF-8'), 'latin1'))).message).toContain('UTF-8');
});

it.each([
  ['<!DOCTYPE rs [<!ENTITY e "x">]>\n<rs><r>&e;</r></rs>', 2, 'the entity "&e;"'],
  ['<!DOCTYPE rs [<!ENTITY e SYSTEM "missing.txt">]>\n<rs><r a="&e;"/></rs>', 2, 'no DTD is read'],
  ['<rs>\n<r>R & D</r>\n<r/>\n</rs>', 2, '&amp;'],
  ['<rs>\n<r></x>\n</rs>', 2, 'close tag'],
  ['<rs>\n<r/>\n<r>', 3, 'cut short'],
  ['<rs/>\n<rs/>', 2, 'one root'],
  ['<rs>\n<p:r/></rs>', 2, 'prefix'],
])('refuses %j', async (xml, line, part) =>
  expect(await refusal(xml)).toMatchObject({ code: 'INVALID_DATA', line, message: expect.stringContaining(part) }),
);

it('gives the rows before a fault, and none that is unfinished', async () => {
  const rows = [];
  const reading = async () => {
    for await (const row of decodeRows('<rs><r k="1"/><r k="2"/><r k="3"></rs>', { format: 'xml' })) rows.push(row);
  };
  await expect(reading()).rejects.toThrow('close tag');
  expect(rows).toEqual([{ k: '1' }, { k: '2' }]);
});

it.each([
  ['<rs><!--', () => '-x', 'recordSize'],
  ['<rs><r a="', () => 'x', 'recordSize'],
  ['<rs>', () => ' ', 'recordSize'],
  ['<rs><r><![CDATA[', () => 'x', 'recordSize'],
  ['<!DOCTYPE rs [', () => '<!-- -->', 'recordSize'],
  ['<rs><r>', () => '<a/>', 'recordSize'],
  ['<rs>', () => '<a>', 'nesting'],
  ['<rs><r', (index) => ` a${index}=""`, 'columns'],
  ['<rs>', (index) => `<r><a${index}/></r>`, 'columns'],
])('an endless %s passes a limit %#', async (start, part, limit) => {
  function* endless() {
    yield start;
    for (let index = 0; ;) yield Array.from({ length: 5000 }, () => part(index++)).join('');
  }
  const error = await refusal(endless(), { record: 'r', limits: { recordSize: 50_000, columns: 100 } });
  expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(`limits.${limit}`) });
});

it('is not written', () => expect(written('xml', [])).rejects.toThrow('xml cannot be written'));

it('any values come back, however they are spelt and cut', async () => {
  const text = textOf(['a', ' ', '\n', '\r', '\t', '<', '&', '"', ']]>', 'é', '😀']);
  const escaped = (value) => value.replace(/[<>&"\r\n\t]/g, (each) => `&#${each.charCodeAt(0)};`);
  const cdata = (value) => `<![CDATA[${value.replace(/\r|>/g, (each) => `]]>${escaped(each)}<![CDATA[`)}]]>`;
  const records = fc.array(
    fc.record({ id: text, name: text, item: fc.array(fc.record({ k: text }), { maxLength: 3 }) }),
  );
  const layouts = fc.constantFrom('', '\n  ', '\r\n\t', '<!-- c -->');
  await fc.assert(
    fc.asyncProperty(records, fc.constantFrom(escaped, cdata), layouts, chunkSizes, async (some, spell, gap, sizes) => {
      const rows = [...some, { id: '', name: '', item: [{ k: '' }, { k: '' }] }];
      const items = ({ item }) => item.map(({ k }) => `<item>${gap}<k>${spell(k)}</k></item>`);
      const parts = rows.flatMap((row) => [
        `<row id="${escaped(row.id)}">`,
        `<name>${spell(row.name)}</name>`,
        ...items(row),
        '</row>',
      ]);
      expect(await read('xml', cut(['<rows>', ...parts, '</rows>'].join(gap), sizes))).toEqual(clean(rows));
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

it('every value of any tree is in a row, or there is a warning', async () => {
  const name = fc.constantFrom('a', 'b', 'p:a', 'value');
  const { tree } = fc.letrec((tie) => ({
    tree: fc
      .tuple(
        name,
        fc.uniqueArray(name, { maxLength: 2 }),
        fc.array(fc.oneof({ maxDepth: 3 }, fc.constant('%'), tie('tree')), { maxLength: 3 }),
      )
      .map(([tag, keys, parts]) => `<${tag}${keys.map((key) => ` ${key}="%"`).join('')}>${parts.join('')}</${tag}>`),
  }));
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { maxLength: 3 }), async (trees) => {
      let count = 0;
      const xml = `<d xmlns:p="urn:p">${trees.join('')}</d>`.replaceAll('%', () => `(${count++})`);
      const { rows, warnings } = await read('xml', xml);
      const kept = new Set(JSON.stringify(rows).match(/\(\d+\)/g)).size;
      expect(kept < count).toBe(warnings.some((warning) => warning.includes('is not read')));
    }),
    SEEDED,
  );
});

it('any text gives the same rows or the same error, however it is cut', async () => {
  const text = textOf(
    ['<r>', '</r>', '<a k="1"/>', '<', '>', '&', 'amp;', '"', '<!--', '-->', '<![CDATA[', ']]>', '\n'],
    12,
  );
  await fc.assert(
    fc.asyncProperty(text, chunkSizes, async (body, sizes) => {
      const xml = `<rs>${body}</rs>`;
      const whole = await outcome(read('xml', xml));
      expect(whole.rows ? 'INVALID_DATA' : whole.code).toBe('INVALID_DATA');
      expect(await outcome(read('xml', cut(xml, sizes)))).toEqual(whole);
    }),
    SEEDED,
  );
});
