import { type Command, Option } from 'commander';
import { type Format, formatOption, withExamples } from '../../arguments.js';
import type { RecoverFlags } from './actions/state.js';
import type { EtlSession } from './etl-session.js';
import { withParamFlag } from './flags.js';

const actions = (): Promise<typeof import('./actions/state.js')> => import('./actions/state.js');

const PIPELINE = "a pipeline's name or alias";

export function addStateCommands(etl: Command, context: EtlSession): void {
  const recover = withParamFlag(
    etl
      .command('recover')
      .description('finish publishing the output of an interrupted run, without starting a new run')
      .argument('<pipeline>', `${PIPELINE}, or the path of its file`),
  )
    .option(
      '--keep-both',
      'if something else has changed an output file since, keep that file and publish under another name',
    )
    .addOption(
      new Option(
        '--discard',
        'abandon the unfinished commit instead; the next run may load rows again that were already published',
      ).conflicts('keepBoth'),
    )
    .action(async (name: string, flags: RecoverFlags) => (await actions()).recoverCommit(context, name, flags));
  withExamples(recover, 'fs etl recover orders');

  const state = etl
    .command('state')
    .description('show or reset what a pipeline remembers between runs, such as the files it has loaded');
  const show = state
    .command('show')
    .description('show what a pipeline remembers between runs')
    .argument('<pipeline>', PIPELINE)
    .addOption(formatOption('one object with the remembered values, and any run whose commit is unfinished'))
    .action(async (name: string, { format }: { format: Format }) => (await actions()).showState(context, name, format));
  withExamples(show, 'fs etl state show orders');

  const reset = state
    .command('reset')
    .description('clear what a pipeline remembers, so that its next run loads everything again')
    .argument('<pipeline>', PIPELINE)
    .action(async (name: string) => (await actions()).resetState(context, name));
  withExamples(reset, 'fs etl state reset orders');
  withExamples(state, 'fs etl state show orders', 'fs etl state reset orders');
}
