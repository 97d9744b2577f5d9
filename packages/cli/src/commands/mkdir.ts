import type { Command } from 'commander';
import { withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import type { Session } from '../session/session.js';

export function addMkdirAndRmdir(program: Command, session: Session): void {
  const define = (name: 'mkdir' | 'rmdir', description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<uri...>', 'buckets, containers or directories')
      .action(async (uris: string[]) => {
        const { signal } = session;
        const [table, failures] = [await session.table(), new Failures(signal)];
        for (const uri of uris) await failures.attempt(() => table[name](uri, { signal }));
        failures.throwAny();
      });

  withExamples(
    define('mkdir', 'make a bucket, a container or a directory').option(
      '-p, --parents',
      'no effect: parent directories are always made',
    ),
    'fs mkdir s3://acme-reports --region eu-west-1',
    'fs mkdir az://archive/2026',
  );
  withExamples(
    define('rmdir', 'remove a bucket, a container or a directory, if it is empty'),
    'fs rmdir s3://acme-scratch',
  );
}
