import { type Command, Option } from 'commander';
import { UsageError, wholeNumber, withExamples } from '../arguments.js';
import { type ReaderFlags, SOURCE_HELP, spellingOf, withReaderFlags } from '../common/rows/flags.js';
import { surroundingsOf } from '../common/rows/surroundings.js';
import { safeJson } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Flags extends ReaderFlags {
  emit: 'json' | 'ts' | 'class';
  name?: string;
  sample?: number;
}

export function addSchema(program: Command, session: Session): void {
  const command: Command = program
    .command('schema')
    .description('print the columns and types of a file or a database table')
    .argument('<source>', SOURCE_HELP)
    .addOption(
      new Option(
        '--emit <form>',
        'what to print: JSON for --schema, a TypeScript type, or a TypeScript class with typed accessors',
      )
        .choices(['json', 'ts', 'class'])
        .default('json'),
    )
    .option('--name <name>', 'the name of the TypeScript type or class (default: Row)')
    .option('--sample <n>', 'infer the types from only the first n rows (default: all rows)', wholeNumber(1))
    .action((source: string, flags: Flags) => printSchema(session, command, source, flags));
  withExamples(
    withReaderFlags(command),
    'fs schema orders.csv > orders.json',
    'fs schema orders.csv --emit ts --name Order',
    'fs schema sql://crm/orders',
  );
}

async function printSchema(session: Session, command: Command, source: string, flags: Flags): Promise<void> {
  const { emitTypeScript, inferSchema, outlineOf } = await import('@crossmount/etl-io');
  const { Sources } = await import('../common/rows/sources.js');
  const { emit, name, sample } = flags;
  if (name !== undefined && emit === 'json') throw new UsageError('--name needs --emit ts or --emit class');
  const spelling = spellingOf(flags);
  const sources = await Sources.open(await surroundingsOf(session), command, [source], flags);
  // With no schema to read by, a file's spellings are for the inference alone.
  const rows = sources.first({ spelling: flags.schema || sources.hasDatabase ? spelling : {} });
  const told = sources.hasDatabase ? await outlineOf(rows) : undefined;
  const isWhole = told && told.types.length === told.names.length;
  const schema = isWhole ? { columns: told.types } : await inferSchema(rows, { ...spelling, sample });
  if (emit === 'json' && (flags.decimalMark ?? flags.null ?? flags.timezone))
    session.terminal.warn(
      'the schema does not record --decimal-mark, --null or --timezone, so give them again when you use it with --schema',
    );
  const columns = schema.columns.map((column) => `\n    ${safeJson(JSON.stringify(column))}`);
  await session.terminal.write(
    emit === 'json'
      ? `{\n  "columns": [${columns.join()}\n  ]\n}\n`
      : emitTypeScript(schema, { name, as: emit === 'ts' ? 'type' : 'class' }),
  );
}
