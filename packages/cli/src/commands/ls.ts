import type { FileStatus } from '@crossmount/filesystem';
import { type Command, Option } from 'commander';
import { type Format, formatOption, wholeNumber, withExamples } from '../arguments.js';
import { entriesOf } from '../common/patterns.js';
import { formatSize, formatTime, jsonLine } from '../output/format.js';
import { Prompt } from '../output/prompt.js';
import type { Column } from '../output/table.js';
import type { Session } from '../session/session.js';

interface Options {
  recursive?: boolean;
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

export function addLs(program: Command, session: Session): void {
  const command = program
    .command('ls')
    .description('list a directory, or the matches of a pattern')
    .argument('[uri]', 'a directory, file or pattern', '.')
    .option('-r, --recursive', 'descend into directories')
    .addOption(new Option('-s, --short', 'print one bare URI a line').conflicts('long'))
    .option('-l, --long', 'print tables (the default)')
    .option('--page-size <n>', 'rows in a table', wholeNumber(1), 10)
    .option('--offset <n>', 'skip the first entries', wholeNumber(0), 0)
    .option('--limit <n>', 'stop after so many entries', wholeNumber(1))
    .addOption(formatOption('one object a line: uri, type, size, modified'))
    .action((uri: string, options: Options) => ls(session, uri, options));
  withExamples(
    command,
    'fs ls s3://acme/reports',
    "fs ls -s 's3://acme/logs/2026-*/*.gz'",
    'fs ls -r --format=json az://archive',
  );
}

async function ls(session: Session, uri: string, options: Options): Promise<void> {
  const { terminal, signal } = session;
  const all = entriesOf(await session.table(), uri, { recursive: options.recursive, signal });
  const window = { isTruncated: false };
  const entries = windowOf(all, options, window);
  if (options.format === 'json') {
    for await (const { path, type, size, modified } of entries)
      await terminal.write(jsonLine({ uri: path.uri, type, size, modified }));
  } else if (options.short) {
    for await (const { path } of entries) await terminal.write(terminal.nameLine(path.uri));
  } else await writePages(session, entries, options);
  await terminal.flush();
  if (window.isTruncated)
    terminal.warn(`The listing was truncated at --limit ${options.limit}; there are more entries`);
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
