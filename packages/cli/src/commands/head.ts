import type { Row } from '@crossmount/etl-io';
import type { Command } from 'commander';
import { type Format, formatOption, wholeNumber, withExamples } from '../arguments.js';
import { type ReaderFlags, SOURCE_HELP, withReaderFlags } from '../common/rows/flags.js';
import { surroundingsOf } from '../common/rows/surroundings.js';
import { safeJson } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Flags extends ReaderFlags {
  rows: number;
  format: Format;
}

const WIDEST_CELL = 60;

export function addHead(program: Command, session: Session): void {
  const command: Command = program
    .command('head')
    .description('show the first rows of a file or a database as a table')
    .argument('<source>', SOURCE_HELP)
    .option('-n, --rows <n>', 'how many', wholeNumber(1), 10)
    .addOption(formatOption('one row a line, with nothing cut short'))
    .action((source: string, flags: Flags) => head(session, command, source, flags));
  withExamples(
    withReaderFlags(command),
    'fs head s3://acme/orders.parquet',
    'fs head -n 3 report.xlsx --sheet 2',
    'fs head sqlite:app.db --table orders',
  );
}

async function head(session: Session, command: Command, source: string, flags: Flags): Promise<void> {
  const { Sources } = await import('../common/rows/sources.js');
  const all = (await Sources.open(await surroundingsOf(session), command, [source], flags)).first();
  const rows: Row[] = [];
  const seen = new Set<string>();
  try {
    for await (const row of all) {
      for (const name of [...(all.columns ?? []), ...Object.keys(row)]) seen.add(name);
      if (rows.push(row) === flags.rows) break;
    }
  } catch (error) {
    // The good rows before a broken one help to see what is wrong with it.
    if (rows.length > 0) await show(session, rows, [...seen], flags.format);
    throw error;
  }
  await show(session, rows, [...(rows.length > 0 ? seen : (all.columns ?? []))], flags.format);
}

async function show({ terminal }: Session, rows: Row[], names: string[], format: Format): Promise<void> {
  const { copyJsonTexts, stringifyJson } = await import('@crossmount/etl-io');
  if (format === 'json') {
    // One entry at a time, as an object would move a name such as 2026 to its front.
    const entries = (row: Row): string[] =>
      names
        .filter((name) => Object.hasOwn(row, name) && row[name] !== undefined)
        .map((name) => stringifyJson(copyJsonTexts(row, { [name]: row[name] })).slice(1, -1));
    return terminal.write(rows.map((row) => `{${safeJson(entries(row).join())}}\n`).join(''));
  }

  if (names.length === 0) return terminal.note('It has no rows');
  const cell = (value: unknown): string => {
    const isPlain = typeof value === 'string' || typeof value === 'number';
    const text = isPlain ? String(value) : stringifyJson(value ?? null).replace(/^"|"$|^null$/g, '');
    return text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1).toWellFormed()}…` : text;
  };
  const isNumbers = (name: string): boolean => rows.some((row) => ['number', 'bigint'].includes(typeof row[name]));
  await terminal.writeTable(
    names.map((name) => ({ title: cell(name), align: isNumbers(name) ? 'right' : undefined })),
    rows.map((row) => names.map((name) => cell(Object.hasOwn(row, name) ? row[name] : null))),
  );
}
