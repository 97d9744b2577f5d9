import { type Command, Option } from 'commander';
import { withExamples } from '../../arguments.js';
import { SOURCE_HELP, withReaderFlags } from '../../common/rows/flags.js';
import { withWriterFlags } from '../../common/rows/writer-flags.js';
import type { Session } from '../../session/session.js';
import type { ConvertFlags } from './convert.js';

export function addConvert(program: Command, session: Session): void {
  const command: Command = program
    .command('convert')
    .description('read rows from files or a database, and write them to a file or a table')
    .usage('[options] <source...> <destination>')
    .argument('<source>', SOURCE_HELP)
    .argument('<destination...>', 'a file or a database, after any further sources; - is standard output')
    .option('-q, --quiet', 'show no progress and no summary');
  withWriterFlags(command).action(async (first: string, rest: string[], flags: ConvertFlags) => {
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
