import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../arguments.js';
import { jsonLine } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Flags {
  format: Format;
  member?: string;
  encoding?: string;
}

const COLUMNS = [
  { title: 'Number', align: 'right' as const },
  { title: 'Name' },
  { title: 'Visibility' },
  { title: 'Kind' },
];

export function addSheets(program: Command, session: Session): void {
  const command = program
    .command('sheets')
    .description("list a workbook's sheets")
    .argument('<file>', 'an .xlsx, .xls, .xlsb or .ods file, or its http(s) URL')
    .option('--member <name>', 'the workbook to read inside a zip or tar archive')
    .option('--encoding <name>', 'the text encoding of an Excel 95 or HTML workbook, such as windows-1251')
    .addOption(formatOption('one object per line: name, number, visibility, kind'))
    .action((file: string, flags: Flags) => printSheets(session, file, flags));
  withExamples(command, 'fs sheets sales.xlsx', 'fs sheets --format=json s3://acme/sales.xls');
}

async function printSheets(session: Session, file: string, { format, member, encoding }: Flags): Promise<void> {
  const { listSheets } = await import('@crossmount/etl-io');
  const { terminal, signal } = session;
  const sheets = await listSheets(await session.table(), file, {
    ...{ signal, member, encoding, onWarning: (message) => terminal.warn(message) },
    ...session.networkFor(file),
  });
  if (format === 'json') return terminal.write(sheets.map(jsonLine).join(''));
  const rows = sheets.map(({ number, name, visibility, kind }) => [String(number), name, visibility, kind]);
  await terminal.writeTable(COLUMNS, rows);
}
