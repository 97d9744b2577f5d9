import type { SyncOptions } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { repeated, UsageError, withExamples } from '../arguments.js';
import { optionsOf, reported, type TransferFlags, withTransferFlags } from '../common/reporting.js';
import type { Session } from '../session/session.js';

export function addSync(program: Command, session: Session): void {
  const command = program
    .command('sync')
    .description('copy what differs, so that the destination holds all that the source does')
    .argument('<source>', 'a directory or file')
    .argument('<destination>', 'where it is mirrored')
    .option('--delete', 'remove what the source lacks, if all else succeeded')
    .option('--force', 'let an empty source delete')
    .option('--checksum', 'compare contents, whatever the record of earlier runs says')
    .option('--include <pattern>', 'take only what matches; may be repeated', repeated)
    .option('--exclude <pattern>', 'neither copy nor delete what matches; may be repeated', repeated)
    .action(async (source: string, destination: string, flags: TransferFlags & SyncOptions) => {
      if (source === '-' || destination === '-')
        throw new UsageError('sync compares stored files, so it does not take -; use cp');
      const table = await session.table();
      await reported(session, 'copy', flags, (hooks) =>
        table.sync(source, destination, { ...optionsOf(flags), ...hooks }),
      );
    });
  withExamples(
    withTransferFlags(command),
    'fs sync ./site s3://acme/site --delete --dry-run',
    "fs sync s3://acme/data az://backup/data --exclude '*.tmp'",
  );
}
