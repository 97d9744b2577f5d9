import type { PathLike, ReadRange } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { wholeNumber, withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import { expandArgument } from '../common/patterns.js';
import type { Session } from '../session/session.js';

interface Options extends ReadRange {
  verify?: boolean;
}

export function addCat(program: Command, session: Session): void {
  const command = program
    .command('cat')
    .description('print the contents of files, byte for byte')
    .argument('<uri...>', 'files or patterns')
    .option('--offset <n>', 'skip this many bytes of each file; a negative number counts from the end', wholeNumber())
    .option('--length <n>', 'print at most this many bytes of each file', wholeNumber(0))
    .option('--no-verify', 'print a file even if it does not match its stored checksum')
    .action((uris: string[], options: Options) => cat(session, uris, options));
  withExamples(
    command,
    'fs cat s3://acme/orders.csv | head',
    "fs cat 'az://logs/2026-12-*.log'",
    'fs cat --offset=-100 s3://acme/app.log',
  );
}

/** A file that cannot be read does not stop the others. */
export async function cat(
  session: Session,
  uris: readonly string[],
  { offset, length, verify }: Options,
): Promise<void> {
  const { terminal, signal } = session;
  const table = await session.table();
  const failures = new Failures(signal);
  const write = async (path: PathLike): Promise<void> => {
    for await (const chunk of table.readFrom(path, { signal, verify }).chunks({ offset, length }))
      await terminal.writeBytes(chunk);
  };

  for (const uri of uris) {
    await failures.attempt(async () => {
      for await (const match of expandArgument(table, uri, signal)) {
        if (typeof match === 'string') await write(match);
        else if (match.type !== 'directory') await failures.attempt(() => write(match.path));
      }
    });
  }
  failures.throwAny();
}
