import { FilesystemError } from '@crossmount/filesystem';
import { CommanderError } from 'commander';
import { UsageError } from '../arguments.js';
import { printable } from './format.js';
import { ClosedPipe, type Terminal } from './terminal.js';

export const EXIT = { success: 0, failure: 1, usage: 2, SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Prints an error, and gives the exit code for it. */
export function reportFailure(terminal: Terminal, error: unknown, debug: boolean | undefined): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
  const failures = error instanceof FilesystemError && error.failures.length > 0 ? error.failures : [error];
  const worthTelling = failures.filter((failure) => !isQuiet(failure));
  for (const failure of worthTelling) {
    terminal.error(failure instanceof Error ? failure.message : String(failure));
    for (let link = failure; debug && link instanceof Error; link = link.cause) {
      terminal.writeError(`${(link.stack ?? link.message).split('\n').map(printable).join('\n')}\n`);
    }
  }
  return error instanceof UsageError ? EXIT.usage : worthTelling.length > 0 ? EXIT.failure : EXIT.success;
}

/** Ctrl-C and a reader that has had enough of standard output need no message. */
function isQuiet(error: unknown): boolean {
  if (error instanceof ClosedPipe) return true;
  if (!(error instanceof FilesystemError) || error.code !== 'ABORTED') return false;
  return (
    (error.cause as NodeJS.ErrnoException | undefined)?.code !== 'EPIPE' || error.uri?.startsWith('stdout://') === true
  );
}
