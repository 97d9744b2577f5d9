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
    .description('copy what differs, so that the destination holds all that the source does')
    .argument('<source>', 'a directory or file')
    .argument('<destination>', 'where it is mirrored')
    .addOption(new Option('--delete', 'remove what the source lacks, if all else succeeded').conflicts('filesFrom'))
    .addOption(new Option('--delete-excluded', 'also remove what the name patterns leave out').conflicts(NARROWING))
    .option('--max-delete <n>', 'delete nothing if more files than this would go', wholeNumber(0))
    .option('--backup-dir <uri>', 'keep what is replaced or deleted there')
    .option('--force', 'let an empty source delete')
    .option('--checksum', 'compare contents, whatever earlier runs found')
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
