import type { Command } from 'commander';
import { withExamples } from '../../arguments.js';
import type { Session } from '../../session/session.js';
import { etlSession } from './etl-session.js';
import { addPipelineCommands } from './pipelines.js';
import { addQueueCommands } from './queue.js';
import { addRunCommands } from './runs.js';
import { addScheduleCommands } from './schedules.js';
import { addStateCommands } from './state.js';
import { addUi } from './ui.js';
import { addWorkerCommands } from './workers.js';

export function addEtl(program: Command, session: Session): void {
  const etl = program
    .command('etl')
    .description('run, queue and schedule pipelines, and look at their runs')
    .option(
      '--store <uri>',
      'the directory that holds runs, schedules and state (default: etl.store in the configuration, or ./var/etl)',
    );
  const context = etlSession(session, () => etl.opts<{ store?: string }>().store);
  for (const add of [
    addPipelineCommands,
    addRunCommands,
    addStateCommands,
    addQueueCommands,
    addScheduleCommands,
    addWorkerCommands,
    addUi,
  ])
    add(etl, context);
  withExamples(etl, 'fs etl make customers', 'fs etl run customers', 'fs etl runs');
}
