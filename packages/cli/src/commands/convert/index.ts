import { type Command, Option } from 'commander';
import { withExamples } from '../../arguments.js';
import { SOURCE_HELP, withReaderFlags } from '../../common/rows/flags.js';
import { withWriterFlags } from '../../common/rows/writer-flags.js';
import type { Session } from '../../session/session.js';
import type { ConvertFlags } from './convert.js';

export function addConvert(program: Command, session: Session): void {
  const command: Command = program
    .command('convert')
    .description('convert rows between file formats, or between files and database tables')
    .usage('[options] <source...> <destination>')
    .argument('<source>', SOURCE_HELP)
    .argument('<destination...>', 'any more sources, and last the file or database to write; "-" is standard output')
    .option('-q, --quiet', 'print no progress and no summary');
  withWriterFlags(command).action(async (first: string, rest: string[], flags: ConvertFlags) => {
    const { convert } = await import('./convert.js');
    await convert(session, command, [first, ...rest.slice(0, -1)], rest.at(-1) as string, flags);
  });
  withReaderFlags(command)
    .addOption(
      new Option(
        '--infer',
        'detect numbers, dates and booleans in text such as CSV, as fs schema does; reads the source twice',
      ).conflicts(['schema', 'strict']),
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
