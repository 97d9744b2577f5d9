import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../../arguments.js';
import type { Session } from '../../session/session.js';

export function addDoctor(program: Command, session: Session): void {
  const command = program
    .command('doctor')
    .description('check the configuration, and that each mount, database and queue answers')
    .argument(
      '[uri]',
      "also test which features this folder's store supports, by writing scratch files there and removing them",
    )
    .addOption(formatOption('one object per line: subject, check, status, detail, advice'))
    .action(async (uri: string | undefined, { format }: { format: Format }) =>
      (await import('./examine.js')).examine(session, uri, format),
    );
  withExamples(command, 'fs doctor', 'fs doctor s3://acme/tmp/', 'fs doctor --format=json az://archive/tmp/');
}
