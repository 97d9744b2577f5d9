import { type Command, Option } from 'commander';
import { wholeNumber, withExamples } from '../../arguments.js';
import { GROUPS, nameList, separator, SOURCE_HELP, withReaderFlags } from '../../common/rows/flags.js';
import type { Session } from '../../session/session.js';
import type { ConvertFlags } from './flags.js';

export function addConvert(program: Command, session: Session): void {
  const command: Command = program
    .command('convert')
    .description('read rows from files or a database, and write them to a file or a table')
    .usage('[options] <source...> <destination>')
    .argument('<source>', SOURCE_HELP)
    .argument('<destination...>', 'a file or a database, after any further sources; - is standard output')
    .option('-q, --quiet', 'show no progress and no summary')
    .optionsGroup(GROUPS.writingFiles)
    .option('--to <format>', 'csv, tsv, json, ndjson, text, xlsx or parquet, with .gz or .zst to pack it')
    .addOption(
      new Option('--save-mode <mode>', 'what to do if the file exists (default: error)').choices([
        'error',
        'overwrite',
        'append',
        'ignore',
        'add',
      ]),
    )
    .option('--partition-by <names>', 'split the rows into Hive folders by these columns', nameList)
    .option('--raw', 'CSV: leave text that a spreadsheet would run as a formula')
    .option('--to-delimiter <text>', 'CSV: the separator to write', separator)
    .option('--to-encoding <name>', 'CSV: such as windows-1252 (default: UTF-8)')
    .addOption(new Option('--to-decimal-mark <mark>', 'CSV: a comma also makes ; the separator').choices(['.', ',']))
    .option('--to-date-format <format>', 'CSV: such as DD.MM.YYYY (default: ISO)')
    .option('--no-to-header', 'CSV, xlsx: write no header')
    .option('--bom', 'CSV: start with a byte-order mark, by which Excel knows UTF-8')
    .option('--crlf', 'CSV, NDJSON, text: end lines with CRLF')
    .option('--to-sheet <name>', "xlsx: the sheet's name")
    .option('--to-member <name>', "the file's name within a zip")
    .addOption(
      new Option('--compression <codec>', 'Parquet: how pages are compressed (default: snappy)').choices([
        'snappy',
        'zstd',
        'gzip',
        'none',
      ]),
    )
    .option('--row-group-size <n>', 'Parquet: the most rows in a row group (default: 100000)', wholeNumber(1))
    .optionsGroup(GROUPS.writingDatabase)
    .option('--to-table <name>', 'the table to load, or schema.table; all rows arrive, or none')
    .option('--create', "make the table from the source's types, if it is not there")
    .option('--key <names>', 'update the row that has the same values in these columns', nameList)
    .action(async (first: string, rest: string[], flags: ConvertFlags) => {
      const { convert } = await import('./convert.js');
      await convert(session, command, [first, ...rest.slice(0, -1)], rest.at(-1) as string, flags);
    });
  withReaderFlags(command)
    .addOption(
      new Option('--infer', 'type text by what all its values fit, as fs schema does').conflicts(['schema', 'strict']),
    )
    .optionsGroup('Rows:')
    .option('--flatten', 'turn nested objects into columns such as address.city');
  withExamples(
    command,
    'fs convert orders.xlsx s3://acme/orders.parquet',
    "fs convert 's3://acme/orders/year=*/*.csv.gz' - --to ndjson",
    'fs convert orders.csv out/orders.parquet --schema orders.json --partition-by year',
    'fs convert may.csv june.csv orders.parquet --infer --compression zstd',
    'fs convert postgres://localhost/shop orders.parquet --table orders',
    'fs convert orders.csv sql://crm --to-table orders --create --infer --key id',
  );
}
