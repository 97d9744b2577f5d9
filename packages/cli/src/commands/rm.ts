import type { RemoveOptions } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { withExamples } from '../arguments.js';
import { optionsOf, reported, type ReportFlags, withReportFlags } from '../common/reporting.js';
import type { Session } from '../session/session.js';

export function addRm(program: Command, session: Session): void {
  const command = program
    .command('rm')
    .description('remove files')
    .argument('<uri...>', 'files, or with -r directories')
    .option('-r, --recursive', 'remove a directory with all that is in it')
    .option('--glob', 'expand patterns')
    .option('--force', 'allow the root of a mount or bucket, and . or ..')
    .action(async (uris: string[], flags: ReportFlags & RemoveOptions) => {
      const table = await session.table();
      await reported(session, 'remove', flags, ({ signal, onEvent }) =>
        table.rm(uris, { ...optionsOf(flags), signal, onEvent }),
      );
    });
  withExamples(
    withReportFlags(command),
    'fs rm s3://acme/old.csv',
    'fs rm -r az://archive/2019',
    "fs rm --glob --dry-run 's3://acme/tmp/*.part'",
  );
}
