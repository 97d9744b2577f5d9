import { type Command, InvalidArgumentError } from 'commander';
import { seconds, withExamples } from '../arguments.js';
import type { Session } from '../session/session.js';

interface Options {
  method: 'GET' | 'PUT';
  expiresIn?: number;
}

export function addUrl(program: Command, session: Session): void {
  const command = program
    .command('url')
    .description('print a temporary link that reads or writes a file on S3 or Azure without credentials')
    .argument('<uri>', 'the file')
    .option('--method <method>', 'GET to read the file, or PUT to write it', method, 'GET')
    .option(
      '--expires-in <time>',
      'how long the link works: seconds, or a duration such as 15m, up to 7d (default: 1h)',
      seconds,
    )
    .action(async (uri: string, options: Options) => {
      const { terminal, signal } = session;
      const expiresIn = options.expiresIn && Math.ceil(options.expiresIn);
      await terminal.write(
        `${await (await session.table()).signedUrl(uri, { method: options.method, expiresIn, signal })}\n`,
      );
    });
  withExamples(command, 'fs url s3://acme/report.pdf --expires-in 2d', 'fs url az://inbox/upload.csv --method PUT');
}

function method(text: string): string {
  if (/^(?:get|put)$/i.test(text)) return text.toUpperCase();
  throw new InvalidArgumentError('Give GET or PUT.');
}
