import { type Command, Option } from 'commander';
import { type Format, formatOption, seconds, wholeNumber, withExamples } from '../../arguments.js';
import type { ListFlags, LogFlags, PruneFlags } from './actions/runs.js';
import type { EtlSession } from './etl-session.js';
import { RUN } from './flags.js';

const actions = (): Promise<typeof import('./actions/runs.js')> => import('./actions/runs.js');

export function addRunCommands(etl: Command, context: EtlSession): void {
  const runs = etl
    .command('runs')
    .description('list runs, the latest first')
    .argument('[pipeline]', "take only this pipeline's runs (default: all pipelines)")
    .addOption(
      new Option('--status <status>', 'list only runs with this status').choices([
        'queued',
        'running',
        'succeeded',
        'failed',
        'cancelled',
      ]),
    )
    .option('--limit <n>', 'list at most this many runs', wholeNumber(1), 20)
    .addOption(formatOption("one run's record per line"))
    .action(async (name: string | undefined, flags: ListFlags) => (await actions()).listRuns(context, name, flags));
  withExamples(runs, 'fs etl runs', 'fs etl runs customers --status failed');

  const show = etl
    .command('show')
    .description("show a run's status, row counts and files")
    .argument('<run>', RUN)
    .addOption(formatOption("the run's record"))
    .action(async (id: string, { format }: { format: Format }) => (await actions()).showRun(context, id, format));
  withExamples(show, 'fs etl show customers');

  const logs = etl
    .command('logs')
    .description("print a run's log")
    .argument('<run>', RUN)
    .option('-F, --follow', 'keep printing new entries until the run ends')
    .option('--rejected', "print the run's rejected rows instead, one JSON object per line")
    .addOption(formatOption('one log entry per line'))
    .action(async (id: string, flags: LogFlags) => (await actions()).printLog(context, id, flags));
  withExamples(logs, 'fs etl logs customers --follow', 'fs etl logs customers --rejected');

  const prune = etl
    .command('prune')
    .description('remove old runs, including any output in their run directories')
    .argument('[pipeline]', "take only this pipeline's runs (default: all pipelines)")
    .requiredOption(
      '--older-than <time>',
      'required: remove runs that ended more than this long ago, such as 30d',
      seconds,
    )
    .option('--dry-run', 'print what would be removed, and remove nothing')
    .action(async (name: string | undefined, flags: PruneFlags) => (await actions()).pruneRuns(context, name, flags));
  withExamples(prune, 'fs etl prune --older-than 30d');
}
