import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../../arguments.js';
import type { EtlSession } from './etl-session.js';
import { type InputFlags, RUN, withInputFlags } from './flags.js';

const actions = (): Promise<typeof import('./actions/queue.js')> => import('./actions/queue.js');

export function addQueueCommands(etl: Command, context: EtlSession): void {
  const enqueue = withInputFlags(
    etl
      .command('enqueue')
      .description('queue a run for run-pending or a worker, and print its id')
      .argument('<pipeline>', "a pipeline's name or alias"),
  )
    .addOption(formatOption("the run's record"))
    .action(async (name: string, flags: InputFlags & { format: Format }) =>
      (await actions()).enqueue(context, name, flags),
    );
  withExamples(enqueue, 'fs etl enqueue customers --param from=s3://crm/customers.csv');

  const retry = etl
    .command('retry')
    .description('queue a new run with the params and inputs of a finished run, and print its id')
    .argument('<run>', RUN)
    .addOption(formatOption("the new run's record"))
    .action(async (id: string, { format }: { format: Format }) => (await actions()).retry(context, id, format));
  withExamples(retry, 'fs etl retry customers && fs etl run-pending');

  const cancel = etl
    .command('cancel')
    .description('cancel a queued or running run')
    .argument('<run>', RUN)
    .action(async (id: string) => (await actions()).cancel(context, id));
  withExamples(cancel, 'fs etl cancel customers');
}
