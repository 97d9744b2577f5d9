import { eventually, fs, startFs, startOnTerminal, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { writeFileSync } from 'node:fs';
import { expect, inject, it } from 'vitest';

const ORDERS = 'ID;Price;Day;Note\n1;1.234,50;13.04.2026;=1+1\n2;2,00;01.05.2026;\n';

it('converts between files and pipes, with a schema that fs schema printed', async () => {
  const cwd = folder({ 'orders.csv': ORDERS });
  writeFileSync(`${cwd}/schema.json`, await succeeds(fs(['schema', 'orders.csv'], { cwd })));
  const converted = await fs(['convert', 'orders.csv', 'orders.parquet', '--schema', 'schema.json'], { cwd });
  expect(converted).toMatchObject({ code: 0, stdout: '', stderr: expect.stringMatching(/^Wrote 2 rows to 1 file in/) });
  const ndjson = await succeeds(fs(['convert', 'orders.parquet', '-', '--to', 'ndjson'], { cwd }));
  expect(ndjson.split('\n')[0]).toMatch(/^{"ID":1,"Price":"1234.50*","Day":"2026-04-13","Note":"=1\+1"}$/);

  const toCsv = ['convert', '-', '-', '--from', 'ndjson', '--to', 'csv', '--columns', 'Note'];
  expect(await fs(toCsv, { input: ndjson })).toMatchObject({
    stdout: `Note\n'=1+1\n""\n`,
    stderr: expect.stringContaining('1 cell '),
  });
  expect(await fs([...toCsv, '--raw'], { input: ndjson })).toMatchObject({ stdout: 'Note\n=1+1\n""\n', stderr: '' });
  expect(await succeeds(fs(['schema', 'orders.csv', '--emit', 'ts'], { cwd }))).toContain('  Note: string | null;');
});

it('partitions, filters, and keeps an existing file', async () => {
  const cwd = folder({ 'a.csv': 'k,n\nx,1\ny,2\n' });
  await succeeds(fs(['convert', 'a.csv', 'out/', '--to', 'csv', '--partition-by', 'k'], { cwd }));
  expect(contents(`${cwd}/out`)).toEqual({ 'k=x/part.csv': 'n\n1\n', 'k=y/part.csv': 'n\n2\n' });
  expect(await succeeds(fs(['head', 'out', '--partition', 'k=y', '--format=json'], { cwd }))).toBe(
    '{"n":"2","k":"y"}\n',
  );
  expect(await fs(['convert', 'out', 'a.csv'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--save-mode'),
  });
});

it('names a broken row and writes nothing, or skips it when told to', async () => {
  const cwd = folder({ 'a.csv': 'a,b\n1,2\n3\n' });
  expect(await fs(['convert', 'a.csv', 'b.json'], { cwd })).toMatchObject({
    code: 1,
    stderr: `error: Cannot read file://${cwd}/a.csv: row 2, line 3: it has 1 field, but there are 2 columns; pad (--pad) fills a short row, skipFooter (--skip-footer) leaves out a footer, and onInvalid (--skip-invalid) or a pipeline's onError passes over such a line\n`,
  });
  expect(Object.keys(contents(cwd))).toEqual(['a.csv']);
  expect((await fs(['convert', 'a.csv', 'b.json', '--skip-invalid'], { cwd })).stderr).toMatch(
    /line 3.*\n.*skipped 1 invalid row/,
  );
  expect((await fs(['convert', '-', 'c.json'], { cwd })).code).toBe(2);
});

it('refuses a flag that does not apply, and takes those that do', async () => {
  const cwd = folder({ 'a.csv': 'name,2026\nx,"1,234"\n' });
  const refusals = [
    [['head', 'a.csv', '--sheet', '2'], 'sheet does not apply to reading csv'],
    [['convert', 'a.csv', 'b.json', '--raw'], '(--raw) does not apply to writing json'],
    [['convert', 'a.csv', '-', '--to', 'csv', '--save-mode', 'append'], 'takes no'],
    [['schema', 'a.csv', '--name', 'Order'], '--name needs'],
  ];
  for (const [args, text] of refusals) expect((await fs(args, { cwd })).stderr).toContain(text);
  expect(Object.keys(contents(cwd))).toEqual(['a.csv']);
  expect(await succeeds(fs(['schema', 'a.csv', '--decimal-mark', ','], { cwd }))).toContain('"decimal"');
  expect(await succeeds(fs(['head', 'a.csv', '--format=json', '--retries', '1'], { cwd }))).toBe(
    '{"name":"x","2026":"1,234"}\n',
  );
  await succeeds(fs(['convert', '.', 'b.xlsx', '--from', 'entries', '--timezone', 'Asia/Tokyo'], { cwd }));
  await succeeds(fs(['convert', 'b.xlsx', 'b.csv', '--timezone', 'Asia/Tokyo'], { cwd }));
});

it('takes digits for the name of a sheet before its number', async () => {
  const cwd = folder({ 'a.csv': 'sheet\nfirst\n', 'b.csv': 'sheet\nnamed\n' });
  await succeeds(fs(['convert', 'a.csv', 'c.xlsx', '--to-sheet', '2'], { cwd }));
  await succeeds(fs(['convert', 'b.csv', 'c.xlsx', '--to-sheet', 'B', '--save-mode', 'append'], { cwd }));
  expect(await succeeds(fs(['head', 'c.xlsx', '--sheet', '2'], { cwd }))).toContain('first');
});

it('head shows a table with control characters escaped, and leaves the rest unread', async () => {
  const { child, done } = startFs(['head', '-', '--from', 'ndjson', '-n', '1'], { input: null });
  child.stdin.write('{"a\\u001b[2J":"x\\ny","n":12345678901234567890}\n'.repeat(5));
  expect((await done).stdout.split('\n').filter((line) => line.startsWith('│'))).toEqual([
    '│ a\\x1b[2J │                    n │',
    '│ x\\ny     │ 12345678901234567890 │',
  ]);
});

it('Ctrl-C publishes nothing', async () => {
  const cwd = folder();
  const { child, done } = startFs(['convert', '-', 'out.csv', '--from', 'ndjson'], { cwd, input: null });
  child.stdin.write(`{"a":"${'x'.repeat(500)}"}\n`.repeat(60_000));
  await eventually(() => child.stdin.writableLength === 0);
  child.kill('SIGINT');
  expect([(await done).code, contents(cwd)]).toEqual([130, {}]);
});

it.skipIf(!inject('tools').terminal)('on a terminal, data cannot send it commands', async () => {
  const cwd = folder({ 'a.csv': 'a\n\x1b[2J\n' });
  const { stdout } = await startOnTerminal(['convert', 'a.csv', '-', '--to', 'csv'], { cwd }).done;
  expect(stdout).toBe('a\r\n\\x1b[2J\r\n');
});

it('head shows the good rows before a broken one', async () => {
  expect(await fs(['head', '-', '--from=csv', '--format=json'], { input: 'a,b\n1,2\n3\n' })).toMatchObject({
    code: 1,
    stdout: '{"a":"1","b":"2"}\n',
    stderr: expect.stringContaining('line 3'),
  });
});

it('converts fixed-width text to CSV for a German Excel, and adds no guess to it', async () => {
  const cwd = folder({ 'in.txt': 'name price day\nZoë  1.50  2026-03-01\n' });
  const german = ['--to-encoding=windows-1252', '--to-decimal-mark=,', '--to-date-format=DD.MM.YYYY', '--crlf'];
  await succeeds(fs(['convert', 'in.txt', 'out.csv', '--widths=5,6,10', '--infer', ...german], { cwd }));
  expect(contents(cwd)['out.csv']).toMatch(/^name;price;day\r\nZoë;1,50?;01\.03\.2026\r\n$/);
  const adding = await fs(['convert', 'out.csv', 'all.csv', '--save-mode=append'], { cwd });
  expect(adding).toMatchObject({ code: 1, stderr: expect.stringContaining('an append never guesses') });
});
