import type { SyncOptions, TransferOptions } from '@crossmount/filesystem';
import { type Command, Option } from 'commander';
import { UsageError, wholeNumber, withExamples } from '../arguments.js';
import { requireLasting } from '../common/lasting.js';
import { optionsOf, reported, type TransferFlags, withTransferFlags } from '../common/reporting.js';
import type { Session } from '../session/session.js';

const NARROWING = ['shard', 'newerThan', 'olderThan', 'minSize', 'maxSize', 'filesFrom'];

export function addSync(program: Command, session: Session): void {
  const command = program
    .command('sync')
    .description('bring a copy up to date, copying only new and changed files')
    .argument('<source>', 'a directory or file')
    .argument('<destination>', 'the copy to create or update')
    .addOption(
      new Option(
        '--delete',
        'delete destination files that are not in the source, but only if every copy succeeded',
      ).conflicts('filesFrom'),
    )
    .addOption(
      new Option(
        '--delete-excluded',
        'like --delete, and also delete destination files that --include or --exclude leave out',
      ).conflicts(NARROWING),
    )
    .option('--max-delete <n>', 'fail and delete nothing if more than n files would be deleted', wholeNumber(0))
    .option('--backup-dir <uri>', 'save each replaced or deleted file in this directory')
    .option('--force', 'allow --delete even if the source has no files')
    .option('--checksum', 'compare files by checksum, instead of trusting the record of earlier runs')
    .action(
      async (source: string, destination: string, flags: TransferFlags & Omit<SyncOptions, keyof TransferOptions>) => {
        if (source === '-' || destination === '-')
          throw new UsageError('sync compares stored files, so it does not take -; use cp');
        const configuration = await session.configuration();
        if (flags.backupDir !== undefined) requireLasting(configuration, String(flags.backupDir), 'kept');
        const table = await session.table(configuration);
        const options = await optionsOf(flags, table, session.signal);
        await reported(session, 'copy', flags, (hooks) => table.sync(source, destination, { ...options, ...hooks }));
      },
    );
  withExamples(
    withTransferFlags(command),
    'fs sync ./site s3://acme/site --delete --dry-run',
    "fs sync s3://acme/data az://backup/data --exclude '*.tmp'",
    'fs sync ./data s3://acme/data --delete --max-delete 100 --backup-dir s3://acme/old',
  );
}
