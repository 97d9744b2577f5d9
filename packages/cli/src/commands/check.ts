import { type CheckOptions, type Difference, FilesystemError, type SelectOptions } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { formatOption, withExamples } from '../arguments.js';
import { bwlimitOption, concurrencyOption, optionsOf, progressBar, type ReportFlags } from '../common/reporting.js';
import { withSelectFlags } from '../common/selecting.js';
import { counted, jsonLine, printable } from '../output/format.js';
import type { Session } from '../session/session.js';

type Flags = ReportFlags & Omit<CheckOptions, keyof SelectOptions>;

export function addCheck(program: Command, session: Session): void {
  const command = program
    .command('check')
    .description('compare two directories or files by content, and exit with 1 if they differ')
    .argument('<source>', 'a directory or file')
    .argument('<destination>', 'the copy to compare with the source')
    .option('--download', 'read the files on both sides, instead of trusting stored checksums')
    .option('--one-way', 'ignore files that exist only in the destination')
    .option('-q, --quiet', 'print no progress, and no summary if nothing differs')
    .addOption(formatOption('one object per line, for each difference: kind, name, source, destination'))
    .addOption(bwlimitOption())
    .addOption(concurrencyOption())
    .action((source: string, destination: string, flags: Flags) => check(session, source, destination, flags));
  withExamples(
    withSelectFlags(command),
    'fs check ./reports s3://acme/reports',
    'fs check s3://acme/data az://backup/data --download',
  );
}

async function check(session: Session, source: string, destination: string, flags: Flags): Promise<void> {
  const { terminal, signal } = session;
  const table = await session.table();
  const options = await optionsOf(flags, table, signal);
  const bar = progressBar(terminal, flags);
  const onDifference = (difference: Difference): void =>
    terminal.print(
      flags.format === 'json' ? jsonLine(difference) : `${difference.kind.padEnd(10)}${printable(difference.name)}\n`,
    );
  const { same, missing, extra, different } = await table
    .check(source, destination, { ...options, signal, onDifference, onProgress: bar?.update })
    .finally(() => bar?.stop());
  if (missing + extra + different > 0)
    throw new FilesystemError(
      'INCOMPLETE',
      `They differ: ${missing} missing, ${extra} extra, ${different} different, ${same} the same`,
    );
  if (!flags.quiet) terminal.note(`No difference in ${counted(same, 'file')}`);
}
