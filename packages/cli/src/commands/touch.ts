import { FilesystemError } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { withExamples } from '../arguments.js';
import type { Session } from '../session/session.js';

export function addTouch(program: Command, session: Session): void {
  const command = program
    .command('touch')
    .description('create an empty file')
    .argument('<uri>', 'the file')
    .option('-F, --force', 'if the file exists, erase its contents instead of failing')
    .action((uri: string, { force }: { force?: boolean }) => touch(session, uri, force));
  withExamples(command, 'fs touch s3://acme/export/_SUCCESS', 'fs touch --force ./app.log');
}

async function touch(session: Session, uri: string, force: boolean | undefined): Promise<void> {
  const table = await session.table();
  try {
    await table.write(uri, '', { noClobber: !force, signal: session.signal });
  } catch (error) {
    if (!(error instanceof FilesystemError) || error.code !== 'ALREADY_EXISTS') throw error;
    throw new FilesystemError(error.code, 'it already exists; add --force to empty it', {
      operation: 'create',
      uri: error.uri,
    });
  }
}
