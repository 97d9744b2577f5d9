import type { SaveMode, WriteRowsOptions } from '@crossmount/etl-io';
import { type Command, Option } from 'commander';
import { UsageError, withExamples } from '../arguments.js';
import {
  ifTurnedOff,
  nameList,
  openRows,
  type ReaderFlags,
  separator,
  spellingOf,
  withReaderFlags,
} from '../common/row-flags.js';
import { counted, formatDuration, printable } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Flags extends ReaderFlags {
  to?: string;
  saveMode?: SaveMode;
  partitionBy?: string[];
  raw?: boolean;
  toDelimiter?: string;
  toHeader: boolean;
  toSheet?: string;
  toMember?: string;
  bom?: boolean;
  crlf?: boolean;
  quiet?: boolean;
}

export function addConvert(program: Command, session: Session): void {
  const command = program
    .command('convert')
    .description('read rows in one format and write them in another')
    .argument('<source>', 'a file, a folder, a pattern or an http(s) URL; - is standard input')
    .argument('<destination>', 'a file; - is standard output')
    .option('-q, --quiet', 'show no progress and no summary')
    .optionsGroup('Writing:')
    .option('--to <format>', 'csv, tsv, json, ndjson, text, xlsx or parquet, with .gz to pack it')
    .addOption(
      new Option('--save-mode <mode>', 'what to do if the file exists (default: error)').choices([
        'error',
        'overwrite',
        'append',
        'ignore',
      ]),
    )
    .option('--partition-by <names>', 'split the rows into Hive folders by these columns', nameList)
    .option('--raw', 'CSV: leave text that a spreadsheet would run as a formula')
    .option('--to-delimiter <text>', 'CSV: the separator to write', separator)
    .option('--no-to-header', 'CSV, xlsx: write no header')
    .option('--bom', 'CSV: start with a byte-order mark, by which Excel knows UTF-8')
    .option('--crlf', 'CSV, NDJSON, text: end lines with CRLF')
    .option('--to-sheet <name>', "xlsx: the sheet's name")
    .option('--to-member <name>', "the file's name within a zip")
    .action((source: string, destination: string, flags: Flags) => convert(session, source, destination, flags));
  withExamples(
    withReaderFlags(command),
    'fs convert orders.xlsx s3://acme/orders.parquet',
    "fs convert 's3://acme/orders/year=*/*.csv.gz' - --to ndjson",
    'fs convert orders.csv out/orders.parquet --schema orders.json --partition-by year',
  );
}

async function convert(session: Session, source: string, destination: string, flags: Flags): Promise<void> {
  const { terminal, signal } = session;
  const { encodeRows, writeRows } = await import('@crossmount/etl-io');
  const table = await session.table();
  let skipped = 0;
  // --timezone is for whichever side has times without an offset. Only entries have Dates that need none to be read.
  const writesClocks = /(?:^|\.)(?:xls[xm]|parquet)(?:\.\w+)?$/i.test(flags.to ?? flags.toMember ?? destination);
  const spelling = { ...spellingOf(flags), ...(writesClocks && flags.from === 'entries' && { timeZone: undefined }) };
  const rows = await openRows(session, table, source, flags, { spelling, onSkip: () => skipped++ });
  const options: WriteRowsOptions = {
    signal,
    format: flags.to,
    saveMode: flags.saveMode,
    partitionBy: flags.partitionBy,
    escapeFormulas: ifTurnedOff(!flags.raw),
    delimiter: flags.toDelimiter,
    header: ifTurnedOff(flags.toHeader),
    sheet: flags.toSheet,
    member: flags.toMember,
    bom: flags.bom,
    lineEnd: flags.crlf ? '\r\n' : undefined,
    timeZone: writesClocks ? flags.timezone : undefined,
    onWarning: (message) => terminal.warn(message),
  };
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const showProgress = (): void =>
    terminal.setStatus(`${counted(rows.count, 'row')} read  ${Math.round(rows.count / elapsed())} rows/s`);
  const showsProgress = terminal.showsStatus && !flags.quiet && !(destination === '-' && process.stdout.isTTY);
  const timer = showsProgress ? setInterval(showProgress, 200).unref() : undefined;
  try {
    if (destination === '-') {
      if (flags.to === undefined) throw new UsageError('standard output has no name, so give its format with --to');
      if (flags.partitionBy ?? flags.saveMode ?? flags.toMember)
        throw new UsageError(
          'standard output is one stream, so it takes no --partition-by, --save-mode or --to-member',
        );
      return await print(session, encodeRows(rows, { ...options, format: flags.to }), flags.to);
    }
    const written = await writeRows(table, destination, rows, options);
    if (flags.quiet) return;
    const parts = [
      written.files.length > 0 || written.skipped.length === 0
        ? `Wrote ${counted(written.rows, 'row')} to ${counted(written.files.length, 'file')} in ${formatDuration(elapsed())}`
        : 'Wrote nothing',
      written.skipped.length > 0 && `left ${counted(written.skipped.length, 'existing file')} alone`,
      skipped > 0 && `skipped ${counted(skipped, 'invalid row')}`,
    ];
    terminal.note(parts.filter(Boolean).join('; '));
  } finally {
    clearInterval(timer);
    terminal.clearStatus();
  }
}

/** A terminal would obey control characters in the data. */
async function print({ terminal }: Session, chunks: AsyncIterable<Uint8Array>, format: string): Promise<void> {
  const { isTTY } = process.stdout;
  if (isTTY && /xlsx|parquet|\.gz/i.test(format))
    throw new UsageError(`${format} is not text; send it to a file or a pipe`);
  for await (const chunk of chunks)
    await terminal.writeBytes(
      isTTY
        ? Buffer.from(chunk)
            .toString()
            .replace(/[^\t\n]+/g, printable)
        : chunk,
    );
}
