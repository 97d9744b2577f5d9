import { bucketBehind } from '#support/bucket';
import { eventually, fs, jsonLines, start, startFs, startOnTerminal, succeeds } from '#support/command';
import { clientKeys, startOpenSsh } from '#support/file-servers';
import { contents, folder } from '#support/files';
import { createContainer } from '#support/stores';
import { startWebServer } from '#support/web-server';
import { createHash } from 'node:crypto';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { expect, inject, it, onTestFinished } from 'vitest';
import { writeRows } from '../dist/etl-io.js';
import { loadFstab } from '../dist/index.js';
import { column, onEachDatabase, PEOPLE } from '../packages/etl-sql/test/databases.js';

const { s3, azure } = inject('servers');
const ENDLESS = 'select max(hash(i)) from range(1000000000000) t(i)';
const range = (length) => Array.from({ length }, (_, n) => n);

it.skipIf(!s3 || !inject('tools').sftp)(
  'joins a semicolon CSV on SFTP, a workbook on Azure and partitioned Parquet on S3',
  async () => {
    const [server, container, { uri, cwd, command }] = await Promise.all([
      startOpenSsh(),
      createContainer(azure),
      bucketBehind(),
    ]);
    onTestFinished(server.stop);
    const cents = range(50).map((n) => 5 + n * 2017);
    const german = (amount) => (amount / 100).toLocaleString('de', { minimumFractionDigits: 2 });
    const drop = folder({
      'prices.csv': ['Artikel;Preis', ...cents.map((amount, n) => `00${n};${german(amount)}`)].join('\r\n'),
    });
    const customers = range(20).map((id) => ({ id, city: ['Oslo', 'Rome', 'São Paulo'][id % 3] }));
    const orders = range(3000).map((n) => ({
      year: 2024 + (n % 3),
      id: (n * 7) % 20,
      item: `00${n % 50}`,
      count: 1 + (n % 4),
    }));
    const table = await loadFstab({ config: {} });
    await writeRows(table, `az://${container}/crm.xlsx`, customers);
    await writeRows(table, `${uri}/orders/part.parquet`, orders, { partitionBy: ['year'] });
    const partner = { type: 'sftp', root: drop, client: clientKeys(server.client) };
    writeFileSync(
      `${cwd}/fstab.json`,
      JSON.stringify({
        fstabs: { default: { filesystems: { partner, s3: { type: 'aws_s3' }, az: { type: 'azure_blob' } } } },
      }),
    );

    const sql = `select city, sum(count * preis) as total
    from '${uri}/orders/' join 'az://${container}/crm.xlsx' using (id) join 'partner://prices.csv' on item = artikel
    where year >= $year group by city order by city`;
    const expected = { Oslo: 0n, Rome: 0n, 'São Paulo': 0n };
    for (const { id, item, count } of orders.filter(({ year }) => year >= 2025))
      expected[customers[id].city] += BigInt(count * cents[Number(item)]);
    await succeeds(command(['query', sql, '-p', 'year=2025', '--output', `az://${container}/totals.parquet`]));
    expect(jsonLines(await succeeds(command(['head', `az://${container}/totals.parquet`, '--format=json'])))).toEqual(
      Object.entries(expected).map(([city, total]) => ({ city, total: String(total).replace(/..$/, '.$&') })),
    );
  },
);

it.skipIf(!s3)('fetches from a bucket only the columns and partitions that it needs', async () => {
  const { uri, proxy, direct, command } = await bucketBehind();
  const noise = (n, at) => createHash('md5').update(`${n} ${at}`).digest('hex');
  const rows = range(30_000).map((n) => ({
    year: 2024 + (n % 3),
    ...Object.fromEntries(range(8).map((at) => [`c${at}`, noise(n, at)])),
  }));
  await writeRows(direct, 'lake/a.parquet', rows, { partitionBy: ['year'] });
  const { size } = await direct.status('lake/year=2026/a.parquet');
  const shareFor = async (sql) => {
    await proxy.reset();
    expect(jsonLines(await succeeds(command(['query', sql, '--format=json'])))).toEqual([{ n: 10_000 }]);
    return proxy.bytesDown / size;
  };
  expect(await shareFor(`select count(distinct c1 || c6) n from '${uri}/lake/year=2026/a.parquet'`)).toBeLessThan(0.33);
  expect(
    await shareFor(`with o as (from '${uri}/lake/') select count(c1 || c6) n from o where year = 2026`),
  ).toBeLessThan(0.4);
  expect(proxy.requests.filter(({ url }) => url.includes('2025'))).toEqual([]);
});

onEachDatabase(({ databaseWith }) => {
  it('joins a table with a file, and loads the result with its types', async () => {
    const url = await databaseWith(PEOPLE, "insert into people values (1, 'Ann'), (2, 'Bo')");
    const cwd = folder({
      'fstab.json': JSON.stringify({ etl: { connections: { crm: url } } }),
      'o.csv': 'id,n,price\n1,2,0.10\n1,3,0.20\n',
    });
    const sql = "select name, sum(price) total, sum(n) n from 'o.csv' join 'sql://crm/people' using (id) group by name";
    await succeeds(fs(['query', sql, '-o', 'sql://crm/totals', '--create'], { cwd }));
    expect(await column(url, 'select total from totals')).toEqual(['0.30']);
    const named = [
      'query',
      'select t.n, p.name from t, p',
      '--source',
      't=sql://crm/totals',
      '--source',
      `p=${url}`,
      '--query',
      'select name from people where id = 2',
    ];
    expect(await succeeds(fs([...named, '--to', 'csv'], { cwd }))).toBe('n,name\n5,Bo\n');
  });
});

it('gives each --source the flags that follow it, and those before the first', async () => {
  const cwd = folder({
    'a.txt': '1|n/a\n2|5\n',
    'b.csv': '# note\nid,zip\n2,12\n',
    'b.json': '{"zip": "string"}',
    'c.ndjson': '{"x":true}',
  });
  const sources = [
    '--null',
    'n/a',
    '--source',
    'a=a.txt',
    '--delimiter',
    '|',
    '--names',
    'id,n',
    '--source',
    'b=b.csv',
    '--comment',
    '#',
    '--schema',
    'b.json',
    '--source',
    'c=c.ndjson',
  ];
  const sql = 'select sum(n) n, max(zip) zip, max(x) x from a left join b on a.id = b.id::int, c';
  const result = await fs(['query', sql, ...sources, '--format=json'], { cwd });
  expect([result.stderr, jsonLines(result.stdout)]).toEqual(['', [{ n: 5, zip: '12', x: true }]]);
  expect(
    await succeeds(
      fs(
        [
          'query',
          'select sum(n) * $r n from c',
          '-p',
          'r=1.5',
          '--source',
          'c=-',
          '--from',
          'csv',
          '--null',
          'x',
          '--to',
          'csv',
        ],
        {
          input: 'n\n0.1\nx\n0.2\n',
        },
      ),
    ),
  ).toBe('n\n0.45\n');
  expect(await fs(['query', "from 'b.csv'", '--source', 'a=a.txt'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('its tables are given by name'),
  });
  expect(await fs(['query', 'select 1', '--bom'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--bom needs --output'),
  });
});

it('prints a table, with every row and no control character', async () => {
  const shown = await succeeds(fs(['query', "select i, 1.50 price, chr(27) || 'x' t from range(1001) r(i)"]));
  expect(shown.split('\n').slice(1, 4)).toEqual([
    '│   i │ price │ t     │',
    '├─────┼───────┼───────┤',
    '│   0 │  1.50 │ \\x1bx │',
  ]);
  expect(shown.match(/1\.50/g)).toHaveLength(1001);
});

it("keeps a URL's query out of its messages", async () => {
  const server = await startWebServer(folder({ 'a.csv': 'id,n\n1,2\n' }));
  onTestFinished(server.close);
  const name = `${server.url}/a.csv?signature=hunter2`;
  expect(await succeeds(fs(['query', `select a.n from '${name}'`, '--to', 'csv']))).toBe('n\n2\n');
  const { code, stderr } = await fs(['query', `select id from '${name}', range(1) t(id)`]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^(?!.*hunter2).*Ambiguous.*a\.csv/s)]);
});

it('sorts more than its memory holds, in a folder of its own that it removes', async () => {
  const [cwd, TMPDIR] = [folder(), folder()];
  const sql =
    "select count(*) n from (select md5(i::varchar) || repeat('x', 100) t from range(1200000) r(i) order by t offset 1)";
  const running = startFs(['query', sql, '--memory', '100MiB', '--format=json'], { cwd, env: { TMPDIR } });
  await eventually(() => readdirSync(TMPDIR, { recursive: true }).some((name) => name.includes('duckdb_temp')));
  expect([jsonLines(await succeeds(running.done)), readdirSync(TMPDIR)]).toEqual([[{ n: 1_199_999 }], []]);
});

const PROGRAM = `import { loadFstab } from '${new URL('../dist/index.js', import.meta.url)}';
  import { query } from '${new URL('../dist/etl-query.js', import.meta.url)}';
  await query(await loadFstab({ config: {} }), "${ENDLESS}, 'a.csv'").toArray();`;

it.each([
  ['the command', (options) => startFs(['query', `${ENDLESS}, 'a.csv'`, '-o', 'out.csv'], options), 130],
  [
    'a program with no handler',
    (options) => start(process.execPath, ['--input-type=module', '-e', PROGRAM], options),
    'SIGINT',
  ],
])('Ctrl-C ends %s, and leaves nothing behind', async (_, begin, code) => {
  const [cwd, TMPDIR] = [folder({ 'a.csv': 'a,b\n1,2\n' }), folder()];
  const running = begin({ cwd, env: { TMPDIR } });
  await eventually(() => readdirSync(TMPDIR, { recursive: true }).length > 1);
  expect(statSync(`${TMPDIR}/${readdirSync(TMPDIR)[0]}`).mode & 0o777).toBe(0o700);
  running.child.kill('SIGINT');
  expect(await running.done).toMatchObject({ code, stderr: '' });
  expect([readdirSync(TMPDIR), Object.keys(contents(cwd))]).toEqual([[], ['a.csv']]);
});

it.skipIf(!inject('tools').terminal)('shows progress on a terminal, where Ctrl-C interrupts it', async () => {
  // This little memory means one thread. With more, DuckDB tells no percentage while another thread has the only task.
  const running = startOnTerminal(['query', ENDLESS, '--memory', '128MiB']);
  await running.until((text) => /Running the query: \d+%/.test(text));
  running.child.stdin.write('\x03');
  expect((await running.done).code).toBe(130);
});
