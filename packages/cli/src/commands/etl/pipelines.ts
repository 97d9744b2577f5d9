import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../../arguments.js';
import type { RunFlags } from './actions/run.js';
import type { EtlSession } from './etl-session.js';
import { withInputFlags } from './flags.js';

const actions = (): Promise<typeof import('./actions/pipelines.js')> => import('./actions/pipelines.js');

const PIPELINE = "a pipeline's name or alias, or the path of its file";

export function addPipelineCommands(etl: Command, context: EtlSession): void {
  const run = withInputFlags(etl.command('run').description('run a pipeline now').argument('<pipeline>', PIPELINE))
    .option('--dry-run', 'read and check the rows, but publish no output and save no state')
    .option('-q, --quiet', 'show only warnings and errors')
    .addOption(formatOption("the run's record"))
    .action(async (name: string, flags: RunFlags) => (await import('./actions/run.js')).runNow(context, name, flags));
  withExamples(
    run,
    'fs etl run customers --param from=s3://crm/customers.csv',
    'fs etl run ./import.ts --input people.xlsx',
  );

  const list = etl
    .command('list')
    .description('list the pipelines')
    .addOption(formatOption('one object per line, as fs etl describe does'))
    .action(async ({ format }: { format: Format }) => (await actions()).listPipelines(context, format));
  withExamples(list, 'fs etl list');

  const describe = etl
    .command('describe')
    .description("show a pipeline's params and steps")
    .argument('<pipeline>', PIPELINE)
    .addOption(formatOption('one object: name, label, aliases, timeout, params, steps'))
    .action(async (name: string, { format }: { format: Format }) =>
      (await actions()).describePipeline(context, name, format),
    );
  withExamples(describe, 'fs etl describe customers');

  const graph = etl
    .command('graph')
    .description('print a pipeline as a Mermaid flowchart')
    .argument('<pipeline>', PIPELINE)
    .action(async (name: string) => (await actions()).drawPipeline(context, name));
  withExamples(graph, 'fs etl graph customers > customers.mmd');

  const make = etl
    .command('make')
    .description('create the files for a new pipeline and its test')
    .argument('<name>', 'the new pipeline\'s name, made of letters, digits, "-", "_" and "."')
    .action(async (name: string) => (await actions()).writePipeline(context, name));
  withExamples(make, 'fs etl make customers');
}
