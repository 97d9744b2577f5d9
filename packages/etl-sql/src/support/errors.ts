import { PipelineError } from '@crossmount/etl';
import { RowError } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { messageOf } from '@crossmount/filesystem/support';
import { inspect } from 'node:util';

/** What is not the fault of one row ends the run, whatever `onError` says. */
export const fatalUnlessOfRow = (error: unknown): Error =>
  error instanceof RowError || error instanceof PipelineError
    ? error
    : new PipelineError(messageOf(error), { cause: error });

/** A value as a message shows it. */
export const shown = (value: unknown): string =>
  inspect(value, { depth: 0, maxStringLength: 60, maxArrayLength: 3, breakLength: Infinity }).slice(0, 400);

/** Passes each message on only the first time. */
export function onceEach(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (said.size < said.add(message).size) warn(message);
  };
}

/** Says what was being done, and keeps the cause's code. */
export const failedTo = (reason: string, cause: unknown): FilesystemError =>
  new FilesystemError(cause instanceof FilesystemError ? cause.code : 'UNEXPECTED', reason, { cause });
