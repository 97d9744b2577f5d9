import type { FileStatus } from '@crossmount/filesystem';
import { type Command, Option } from 'commander';
import { type Format, formatOption, wholeNumber, withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import { withHumanFlag } from '../common/habits.js';
import { requireOneForList, type SelectFlags, selectionOf, withSelectFlags } from '../common/selecting.js';
import { formatSize, formatTime, jsonLine } from '../output/format.js';
import { Prompt } from '../output/prompt.js';
import type { Column } from '../output/table.js';
import type { Session } from '../session/session.js';

interface Options extends SelectFlags {
  recursive?: boolean;
  R?: boolean;
  sort?: keyof typeof ORDERS;
  reverse?: boolean;
  short?: boolean;
  pageSize: number;
  offset: number;
  limit?: number;
  format: Format;
}

const COLUMNS: Column[] = [
  { title: 'Type' },
  { title: 'Size', align: 'right' },
  { title: 'Modified' },
  { title: 'URI' },
];

type Order = (a: FileStatus, b: FileStatus) => number;

const byName: Order = ({ path: a }, { path: b }) => (a.key === b.key ? 0 : a.key < b.key ? -1 : 1);

/** As in ls, the largest and the newest come first. */
const ORDERS = {
  name: byName,
  size: (a, b) => b.size - a.size || byName(a, b),
  time: (a, b) => Number(b.modified) - Number(a.modified) || byName(a, b),
} satisfies Record<string, Order>;

export function addLs(program: Command, session: Session): void {
  const command = program
    .command('ls')
    .description('list the contents of directories, or the files that match patterns')
    .argument('[uri...]', 'directories, files or patterns', ['.'])
    .option('-r, --recursive', 'list subdirectories too, to any depth')
    .option('-R', 'the same as -r')
    .addOption(new Option('-s, --short', 'print only the URIs, one per line').conflicts('long'))
    .option('-l, --long', 'print a table of type, size, time and URI (the default)')
    .option('-a, --all', 'no effect: hidden files are always listed')
    .addOption(
      new Option('--sort <key>', 'sort by name, by size (largest first) or by time (newest first)').choices(
        Object.keys(ORDERS),
      ),
    )
    .option('--reverse', 'reverse the sort order')
    .option(
      '--page-size <n>',
      'how many entries to show in each table; on a terminal, ls asks before the next',
      wholeNumber(1),
      10,
    )
    .option('--offset <n>', 'skip this many entries', wholeNumber(0), 0)
    .option('--limit <n>', 'stop after this many entries', wholeNumber(1))
    .addOption(formatOption('one object per line: uri, type, size, modified'))
    .action((uris: string[], options: Options) => ls(session, uris, options));
  withExamples(
    withSelectFlags(withHumanFlag(command)),
    'fs ls s3://acme/reports',
    "fs ls -s 's3://acme/logs/2026-*/*.gz'",
    'fs ls -r az://archive --sort size --limit 10',
  );
}

async function ls(session: Session, uris: string[], options: Options): Promise<void> {
  const { terminal, signal } = session;
  requireOneForList(options, uris);
  const table = await session.table();
  const request = {
    ...(await selectionOf(options, table, signal)),
    recursive: options.recursive ?? options.R,
    glob: true,
    signal,
  };
  const failures = new Failures(signal);
  async function* listed(): AsyncGenerator<FileStatus> {
    for (const uri of uris) {
      try {
        yield* table.list(uri, request);
      } catch (error) {
        failures.add(error);
      }
    }
  }
  const all = options.sort || options.reverse ? sorted(listed(), options) : listed();
  const window = { isTruncated: false };
  const entries = windowOf(all, options, window);
  if (options.format === 'json') {
    for await (const { path, type, size, modified } of entries)
      await terminal.write(jsonLine({ uri: path.uri, type, size, modified }));
  } else if (options.short) {
    for await (const { path } of entries) {
      if (path.key.includes('\n') && !process.stdout.isTTY)
        terminal.warn(`${path.uri} has a line break, and reads as two names; use --format=json`);
      await terminal.write(terminal.nameLine(path.uri));
    }
  } else await writePages(session, entries, options);
  await terminal.flush();
  if (window.isTruncated)
    terminal.warn(`The listing was truncated at --limit ${options.limit}; there are more entries`);
  failures.throwAny();
}

/** With a limit it keeps only the entries that can still be shown, and one more to tell that there were others. */
async function* sorted(
  entries: AsyncIterable<FileStatus>,
  { sort = 'name', reverse, offset, limit = Infinity }: Options,
): AsyncGenerator<FileStatus> {
  const order: Order = reverse ? (a, b) => ORDERS[sort](b, a) : ORDERS[sort];
  const wanted = offset + limit + 1;
  const kept: FileStatus[] = [];
  for await (const entry of entries) if (kept.push(entry) > 2 * wanted) kept.sort(order).length = wanted;
  yield* kept.sort(order);
}

async function* windowOf(
  entries: AsyncIterable<FileStatus>,
  { offset, limit = Infinity }: Options,
  window: { isTruncated: boolean },
): AsyncGenerator<FileStatus> {
  let index = 0;
  for await (const entry of entries) {
    window.isTruncated = index >= offset + limit;
    if (window.isTruncated) return;
    if (index++ >= offset) yield entry;
  }
}

async function writePages(
  { terminal, signal }: Session,
  entries: AsyncIterable<FileStatus>,
  { pageSize, limit }: Options,
): Promise<void> {
  const prompt = limit === undefined && terminal.isInteractive ? new Prompt(terminal, signal) : undefined;
  const rows: string[][] = [];
  try {
    for await (const { type, size, modified, path } of entries) {
      // A full page waits for one more entry, so that the question comes only when there is a next page.
      if (rows.length === pageSize) {
        await terminal.writeTable(COLUMNS, rows.splice(0));
        if (prompt && !(await prompt.confirm(`Show next ${pageSize} entries?`))) return;
      }
      rows.push([type, type === 'directory' ? '-' : formatSize(size), formatTime(modified), path.uri]);
    }
  } finally {
    prompt?.close();
    if (rows.length > 0) await terminal.writeTable(COLUMNS, rows);
  }
}
