import type { RemoveOptions } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { withExamples } from '../arguments.js';
import { optionsOf, reported, type ReportFlags, withReportFlags } from '../common/reporting.js';
import { requireOneForList, withSelectFlags } from '../common/selecting.js';
import type { Session } from '../session/session.js';

export function addRm(program: Command, session: Session): void {
  const command = program
    .command('rm')
    .description('remove files')
    .argument('<uri...>', 'files, or with -r directories')
    .option('-r, --recursive', 'remove a directory with all that is in it')
    .option('--glob', 'expand patterns')
    .option('--force', 'allow the root of a mount or bucket, and . or ..')
    .action(async (uris: string[], flags: ReportFlags & Pick<RemoveOptions, 'recursive' | 'glob' | 'force'>) => {
      requireOneForList(flags, uris);
      const table = await session.table();
      const options = await optionsOf(flags, table, session.signal);
      await reported(session, 'remove', flags, ({ signal, onEvent }) =>
        table.rm(uris, { ...options, signal, onEvent }),
      );
    });
  withExamples(
    withSelectFlags(withReportFlags(command)),
    'fs rm s3://acme/old.csv',
    'fs rm -r az://archive/logs --older-than 90d',
    "fs rm --glob --dry-run 's3://acme/tmp/*.part'",
  );
}
