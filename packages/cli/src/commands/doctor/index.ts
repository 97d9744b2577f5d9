import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../../arguments.js';
import type { Session } from '../../session/session.js';

export function addDoctor(program: Command, session: Session): void {
  const command = program
    .command('doctor')
    .description('check the configuration, the mounts and connections, and what a store can be relied on for')
    .argument('[uri]', 'a writable folder, in which a scratch folder is made and removed')
    .addOption(formatOption('one object a line: subject, check, status, detail, advice'))
    .action(async (uri: string | undefined, { format }: { format: Format }) =>
      (await import('./examine.js')).examine(session, uri, format),
    );
  withExamples(command, 'fs doctor', 'fs doctor s3://acme/tmp/', 'fs doctor --format=json az://archive/tmp/');
}
