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
    .description("infer a file's schema, or print a database's")
    .argument('<source>', SOURCE_HELP)
    .addOption(
      new Option('--emit <form>', 'JSON that --schema takes, a TypeScript type, or a class with typed accessors')
        .choices(['json', 'ts', 'class'])
        .default('json'),
    )
    .option('--name <name>', 'of the type or the class (default: Row)')
    .option('--sample <n>', 'look at no more rows than this (default: all)', wholeNumber(1))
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
    session.terminal.warn('a schema holds no --decimal-mark, --null or --timezone, so give them again beside --schema');
  const columns = schema.columns.map((column) => `\n    ${safeJson(JSON.stringify(column))}`);
  await session.terminal.write(
    emit === 'json'
      ? `{\n  "columns": [${columns.join()}\n  ]\n}\n`
      : emitTypeScript(schema, { name, as: emit === 'ts' ? 'type' : 'class' }),
  );
}
