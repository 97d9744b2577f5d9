import type { Schedules, ScheduleStatus } from '@crossmount/etl-jobs';
import type { Command } from 'commander';
import { type Format, formatOption, seconds, withExamples } from '../../arguments.js';
import { formatDuration, formatTime } from '../../output/format.js';
import type { EtlSession } from './etl-session.js';
import { type InputFlags, withParamFlag } from './flags.js';

interface AddFlags extends Pick<InputFlags, 'param'> {
  cron?: string;
  every?: number;
  timezone?: string;
  start?: string;
  end?: string;
  name?: string;
}

const timeText = (iso: string | undefined): string => formatTime(iso === undefined ? null : new Date(iso));

const rowOf = ({ name, pipeline, cron, every = 0, timeZone, enabled, next, last }: ScheduleStatus): string[] => [
  name,
  pipeline,
  cron === undefined ? `every ${formatDuration(every)}` : `${cron} (${timeZone})`,
  enabled ? timeText(next) : 'disabled',
  last ? `${timeText(last.created)} ${last.status}` : '-',
];

export function addScheduleCommands(etl: Command, { session, jobs }: EtlSession): void {
  const { terminal } = session;
  const schedules = async (): Promise<Schedules> => (await jobs()).schedules;
  const schedule = etl
    .command('schedule')
    .description('manage schedules; they start runs only while a worker runs or cron calls run-pending');
  withExamples(schedule, "fs etl schedule add customers --cron '0 6 * * *'", 'fs etl schedule list');

  const add = withParamFlag(
    schedule
      .command('add')
      .description('add a schedule, with either --cron or --every')
      .argument('<pipeline>', "a pipeline's name or alias"),
  )
    .option('--cron <pattern>', 'when to run, as a cron pattern of five fields, or six with seconds first')
    .option('--every <time>', 'run at this interval, such as 15m', seconds)
    .option(
      '--timezone <zone>',
      "the time zone of --cron, --start and --end, such as Europe/Paris (default: this machine's)",
    )
    .option('--start <time>', 'do not run before this date or time, such as 2026-03-01')
    .option('--end <time>', 'do not run after this date or time')
    .option('--name <name>', "the schedule's name (default: the pipeline's name)")
    .action(async (pipeline: string, { timezone, param = [], ...flags }: AddFlags) => {
      const options = { ...flags, timeZone: timezone, params: Object.fromEntries(param) };
      const { name, next } = await (await schedules()).add(pipeline, options);
      terminal.note(
        `${name} is first due at ${timeText(next)}. It runs only if fs etl worker is running, or cron calls fs etl run-pending`,
      );
    });
  withExamples(
    add,
    "fs etl schedule add customers --cron '0 6 * * 1-5' --timezone Europe/Paris",
    'fs etl schedule add orders --every 15m',
  );

  const list = schedule
    .command('list')
    .description('list the schedules, with their next and last runs')
    .addOption(formatOption('one schedule per line'))
    .action(async ({ format }: { format: Format }) => {
      const all = await (await schedules()).list();
      for (const { name, problem } of all) if (problem) terminal.warn(`${name} cannot be queued: ${problem}`);
      const { exactLine } = await import('./actions/display.js');
      if (format === 'json') await terminal.write(all.map(exactLine).join(''));
      else if (all.length === 0) terminal.note('There are no schedules; add one with fs etl schedule add');
      else
        await terminal.writeTable(
          ['Name', 'Pipeline', 'When', 'Next', 'Last'].map((title) => ({ title })),
          all.map(rowOf),
        );
    });
  withExamples(list, 'fs etl schedule list');

  for (const [verb, method, description] of [
    ['enable', 'enable', 'switch a schedule on; runs missed while it was off are not made up'],
    ['disable', 'disable', 'switch a schedule off'],
    ['rm', 'remove', 'remove a schedule, but keep its runs'],
  ] as const) {
    const command = schedule.command(verb).description(description).argument('<name>', "the schedule's name");
    withExamples(
      command.action(async (name: string) => (await schedules())[method](name)),
      `fs etl schedule ${verb} customers`,
    );
  }
}
