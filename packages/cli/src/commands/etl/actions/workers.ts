import { catchStrays, type RunRecord } from '@crossmount/etl';
import type { RunPendingOptions } from '@crossmount/etl-jobs';
import type { Format } from '../../../arguments.js';
import { counted } from '../../../output/format.js';
import type { Session } from '../../../session/session.js';
import type { EtlSession } from '../etl-session.js';
import { exactLine, summaryOf } from './display.js';

export interface WorkFlags {
  concurrency: number;
  runTimeout?: number;
  quiet?: boolean;
  format: Format;
  interval?: number;
  lock?: number;
}

/** Readies the process to outlast its runs' errors and to drain on a signal. */
function becomeWorker(session: Session, { concurrency, runTimeout, quiet, format }: WorkFlags): RunPendingOptions {
  const { terminal, signal } = session;
  catchStrays((message) => terminal.warn(message));
  session.stopsOnSignal = true;
  signal.addEventListener('abort', () =>
    terminal.note('Finishing the runs under way; send the same signal again to end them at once'),
  );
  const onRun = (run: RunRecord): void => {
    if (format === 'json') terminal.print(exactLine(run));
    else if (run.error) terminal.error(`${summaryOf(run)}. ${run.error.message}`);
    else if (!quiet) terminal.note(summaryOf(run));
  };
  return { concurrency, runTimeout, signal, onRun };
}

export async function runPending({ session, jobs }: EtlSession, flags: WorkFlags): Promise<void> {
  const { runs, problems } = await (await jobs()).runPending(becomeWorker(session, flags));
  const failed = runs.filter(({ status }) => status === 'failed').length;
  if (failed > 0) problems.push(`${counted(failed, 'run')} failed`);
  if (problems.length > 0) throw new Error(problems.join('; '));
}

export async function work(context: EtlSession, flags: WorkFlags): Promise<void> {
  const jobs = await context.jobs();
  const options = { ...becomeWorker(context.session, flags), interval: flags.interval, lock: flags.lock };
  if (!flags.quiet) context.session.terminal.note(`Waiting for runs in ${jobs.project.store.location.uri}`);
  await jobs.work(options);
}
