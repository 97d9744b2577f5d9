import { type Command, Option } from 'commander';
import { UsageError, wholeNumber, withExamples } from '../arguments.js';
import { openRows, type ReaderFlags, spellingOf, withReaderFlags } from '../common/row-flags.js';
import { safeJson } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Flags extends ReaderFlags {
  emit: 'json' | 'ts' | 'class';
  name?: string;
  sample?: number;
}

export function addSchema(program: Command, session: Session): void {
  const command = program
    .command('schema')
    .description("infer a file's schema")
    .argument('<source>', 'a file, a folder, a pattern or an http(s) URL; - is standard input')
    .addOption(
      new Option('--emit <form>', 'JSON that --schema takes, a TypeScript type, or a class with typed accessors')
        .choices(['json', 'ts', 'class'])
        .default('json'),
    )
    .option('--name <name>', 'of the type or the class (default: Row)')
    .option('--sample <n>', 'look at no more rows than this (default: all)', wholeNumber(1))
    .action((source: string, flags: Flags) => printSchema(session, source, flags));
  withExamples(
    withReaderFlags(command),
    'fs schema orders.csv > orders.json',
    'fs schema orders.csv --emit ts --name Order',
  );
}

async function printSchema(session: Session, source: string, flags: Flags): Promise<void> {
  const { emitTypeScript, inferSchema } = await import('@crossmount/etl-io');
  const { emit, name, sample } = flags;
  if (name !== undefined && emit === 'json') throw new UsageError('--name needs --emit ts or --emit class');
  const spelling = spellingOf(flags);
  // With no schema to read by, the spellings are for the inference alone.
  const rows = await openRows(session, await session.table(), source, flags, {
    spelling: flags.schema ? spelling : {},
  });
  const schema = await inferSchema(rows, { ...spelling, sample });
  if (emit === 'json' && (flags.decimalMark ?? flags.null ?? flags.timezone))
    session.terminal.warn('a schema holds no --decimal-mark, --null or --timezone, so give them again beside --schema');
  const columns = schema.columns.map((column) => `\n    ${safeJson(JSON.stringify(column))}`);
  await session.terminal.write(
    emit === 'json'
      ? `{\n  "columns": [${columns.join()}\n  ]\n}\n`
      : emitTypeScript(schema, { name, as: emit === 'ts' ? 'type' : 'class' }),
  );
}
