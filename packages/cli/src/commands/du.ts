import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../arguments.js';
import { entriesOf } from '../common/patterns.js';
import { counted, formatSize, jsonLine } from '../output/format.js';
import type { Session } from '../session/session.js';

export function addDu(program: Command, session: Session): void {
  const command = program
    .command('du')
    .description('total the size and count of the files under a directory')
    .argument('[uri]', 'a directory, file or pattern', '.')
    .addOption(formatOption('uri, size, files'))
    .action((uri: string, { format }: { format: Format }) => du(session, uri, format));
  withExamples(command, 'fs du s3://acme/logs', "fs du --format=json 'az://archive/**/*.parquet'");
}

async function du(session: Session, argument: string, format: Format): Promise<void> {
  const table = await session.table();
  let size = 0;
  let files = 0;
  for await (const entry of entriesOf(table, argument, { recursive: true, signal: session.signal })) {
    if (entry.type !== 'file') continue;
    size += entry.size;
    files++;
  }
  const { uri } = table.resolve(argument);
  const exact = size < 1024 ? '' : ` (${size} bytes)`;
  await session.terminal.write(
    format === 'json' ? jsonLine({ uri, size, files }) : `${formatSize(size)}${exact} in ${counted(files, 'file')}\n`,
  );
}
