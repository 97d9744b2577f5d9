import type { RemoveOptions } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { withExamples } from '../arguments.js';
import { optionsOf, reported, type ReportFlags, withReportFlags } from '../common/reporting.js';
import { requireOneForList, withSelectFlags } from '../common/selecting.js';
import type { Session } from '../session/session.js';

export function addRm(program: Command, session: Session): void {
  const command = program
    .command('rm')
    .description('remove files or directories, without asking')
    .argument('<uri...>', 'files; directories need -r, and patterns need --glob')
    .option('-r, --recursive', 'remove directories and everything in them')
    .option('--glob', "treat the arguments as patterns, such as '*.tmp'")
    .option('--force', 'allow emptying the root of a mount or bucket, or a path that ends in . or ..')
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
