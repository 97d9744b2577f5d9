import type { Command } from 'commander';
import { formatOption, seconds, wholeNumber, withExamples } from '../../arguments.js';
import type { WorkFlags } from './actions/workers.js';
import type { EtlSession } from './etl-session.js';

const actions = (): Promise<typeof import('./actions/workers.js')> => import('./actions/workers.js');

const withWorkFlags = (command: Command): Command =>
  command
    .option('--concurrency <n>', 'how many runs to execute at once', wholeNumber(1), 1)
    .option(
      '--run-timeout <time>',
      'fail a run that takes longer than this, such as 30m, unless the run or its pipeline has its own timeout',
      seconds,
    )
    .option('-q, --quiet', 'report only the runs that fail')
    .addOption(formatOption("each run's record when the run ends, one per line"));

export function addWorkerCommands(etl: Command, context: EtlSession): void {
  const pending = withWorkFlags(
    etl
      .command('run-pending')
      .description('queue the scheduled runs that are due, execute the queued runs, and exit; call it from cron'),
  ).action(async (flags: WorkFlags) => (await actions()).runPending(context, flags));
  withExamples(pending, '* * * * * cd /srv/shop && fs etl run-pending --quiet');

  const worker = withWorkFlags(
    etl
      .command('worker')
      .description('keep executing scheduled and queued runs until stopped; uses Redis if etl.queue is set'),
  )
    .option('--interval <time>', 'how often to check for due schedules and queued runs (default: 5s)', seconds)
    .option(
      '--lock <time>',
      'with Redis: how long a worker may be unresponsive before its run goes to another worker (default: 30s)',
      seconds,
    )
    .action(async (flags: WorkFlags) => (await actions()).work(context, flags));
  withExamples(worker, 'fs etl worker --concurrency 4');
}
