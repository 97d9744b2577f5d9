import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../arguments.js';
import { jsonLine } from '../output/format.js';
import type { Session } from '../session/session.js';

const COLUMNS = ['Protocol', 'Type', 'Bucket', 'Root', 'Access'].map((title) => ({ title }));

export function addMounts(program: Command, session: Session): void {
  const command = program
    .command('mounts')
    .description('list the mounts: the names that can come before :// in a URI')
    .addOption(formatOption('one object per line: protocol, type, bucket, root, readOnly'))
    .action(({ format }: { format: Format }) => mounts(session, format));
  withExamples(command, 'fs mounts', 'fs mounts --config prod.yaml --fstab archive');
}

async function mounts(session: Session, format: Format): Promise<void> {
  const { terminal } = session;
  const described = (await session.configuration()).mounts();
  if (format === 'json') return terminal.write(described.map(jsonLine).join(''));
  const rows = described.map(({ protocol, type, bucket, root, readOnly }) => {
    const access = readOnly ? 'read-only' : type === 'stdout' ? 'write-only' : 'read-write';
    return [protocol, type, bucket ?? '-', root ?? '-', access];
  });
  await terminal.writeTable(COLUMNS, rows);
}
