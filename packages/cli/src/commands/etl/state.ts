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
      .description('complete a commit that a run left unfinished, without starting a run')
      .argument('<pipeline>', `${PIPELINE}, or its file`),
  )
    .option('--keep-both', 'publish an output under another name if something else has changed its destination')
    .addOption(
      new Option('--discard', 'give the commit up; rows that it has published may be loaded again').conflicts(
        'keepBoth',
      ),
    )
    .action(async (name: string, flags: RecoverFlags) => (await actions()).recoverCommit(context, name, flags));
  withExamples(recover, 'fs etl recover orders');

  const state = etl.command('state').description('look at what a pipeline remembers, or clear it');
  const show = state
    .command('show')
    .description('show what a pipeline remembers')
    .argument('<pipeline>', PIPELINE)
    .addOption(formatOption('all the values, and any unfinished run'))
    .action(async (name: string, { format }: { format: Format }) => (await actions()).showState(context, name, format));
  withExamples(show, 'fs etl state show orders');

  const reset = state
    .command('reset')
    .description('make a pipeline forget all, so that its next run loads everything again')
    .argument('<pipeline>', PIPELINE)
    .action(async (name: string) => (await actions()).resetState(context, name));
  withExamples(reset, 'fs etl state reset orders');
  withExamples(state, 'fs etl state show orders', 'fs etl state reset orders');
}
