import type { Row } from '@crossmount/etl-io';
import type { Command } from 'commander';
import { type Format, formatOption, wholeNumber, withExamples } from '../arguments.js';
import { type ReaderFlags, SOURCE_HELP, withReaderFlags } from '../common/rows/flags.js';
import { surroundingsOf } from '../common/rows/surroundings.js';
import type { Session } from '../session/session.js';

interface Flags extends ReaderFlags {
  rows: number;
  format: Format;
}

export function addHead(program: Command, session: Session): void {
  const command: Command = program
    .command('head')
    .description('show the first rows of a file or a database as a table')
    .argument('<source>', SOURCE_HELP)
    .option('-n, --rows <n>', 'how many rows to show', wholeNumber(1), 10)
    .addOption(formatOption('one row per line, with long values in full'))
    .action((source: string, flags: Flags) => head(session, command, source, flags));
  withExamples(
    withReaderFlags(command),
    'fs head s3://acme/orders.parquet',
    'fs head -n 3 report.xlsx --sheet 2',
    'fs head sqlite:app.db --table orders',
  );
}

async function head(session: Session, command: Command, source: string, flags: Flags): Promise<void> {
  const [{ Sources }, { showRows }] = await Promise.all([
    import('../common/rows/sources.js'),
    import('../common/rows/show.js'),
  ]);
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
    if (rows.length > 0) await showRows(session.terminal, rows, [...seen], { format: flags.format, cuts: true });
    throw error;
  }
  await showRows(session.terminal, rows, [...(rows.length > 0 ? seen : (all.columns ?? []))], {
    format: flags.format,
    cuts: true,
  });
}
