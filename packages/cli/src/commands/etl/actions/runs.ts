import { commitText, errorText, logText, marksOf, type RunStatus, totalsOf } from '@crossmount/etl';
import { stringifyJson } from '@crossmount/etl-io';
import type { Format } from '../../../arguments.js';
import { counted, formatTime, printable } from '../../../output/format.js';
import type { EtlSession } from '../etl-session.js';
import { durationOf, exactLine, indented } from './display.js';
import { findRun, storedName } from './find.js';

const COUNTS = ['in', 'out', 'filtered', 'rejected', 'errors'] as const;

const NOTE_LENGTH = 60;

const shortened = (text: string): string =>
  text.length > NOTE_LENGTH ? `${text.slice(0, NOTE_LENGTH - 1).toWellFormed()}…` : text;

const right = (title: string): { title: string; align: 'right' } => ({ title, align: 'right' });

export interface ListFlags {
  status?: RunStatus;
  limit: number;
  format: Format;
}

export async function listRuns(
  { session, project: open }: EtlSession,
  name: string | undefined,
  flags: ListFlags,
): Promise<void> {
  const project = await open();
  const runs = await project.store.list({
    status: flags.status,
    limit: flags.limit,
    pipeline: name && (await storedName(project, name)),
  });
  if (flags.format === 'json') for (const run of runs) await session.terminal.write(exactLine(run));
  else if (runs.length === 0) session.terminal.note(`There are no such runs in ${project.store.location.uri}`);
  else {
    await session.terminal.writeTable(
      [
        ...['Run', 'Pipeline', 'Status'].map((title) => ({ title })),
        ...['Time', 'Read', 'Written', 'Rejected'].map(right),
        { title: 'Note' },
      ],
      runs.map((run) => [
        run.id,
        run.pipeline,
        run.status,
        durationOf(run),
        ...Object.values(totalsOf(run)).map(String),
        [...marksOf(run), ...(run.error ? [shortened(errorText(run.error))] : [])].join('; '),
      ]),
    );
  }
}

export async function showRun({ session, project: open }: EtlSession, id: string, format: Format): Promise<void> {
  const project = await open();
  const run = await findRun(project, id);
  const directory = project.store.location.join(run.pipeline, run.id);
  if (format === 'json') return session.terminal.write(exactLine({ ...run, directory }));
  const { error, started, earlierAttempts } = run;
  const facts = Object.entries({
    Run: run.id,
    Pipeline: run.pipeline,
    Status: run.status,
    Error: error && errorText(error),
    Commit: commitText(run),
    Trigger: run.trigger,
    Params: stringifyJson(run.params),
    Started: started && formatTime(new Date(started)),
    Time: durationOf(run),
    Attempt: earlierAttempts.length > 0 ? String(earlierAttempts.length + 1) : undefined,
    Directory: directory.uri,
  });
  await session.terminal.write(
    facts.map(([name, value]) => (value ? `${name.padEnd(10)}${printable(value)}\n` : '')).join(''),
  );
  await session.terminal.writeTable(
    [{ title: 'Step' }, ...['In', 'Out', 'Filtered', 'Rejected', 'Errors'].map(right)],
    run.steps.map((step) => [indented(step), ...COUNTS.map((name) => String(step[name]))]),
  );
  const lines = (run.files ?? []).map(
    ({ action, uri, to, reason }) =>
      `${action.padEnd(12)}${printable(uri + (to ? ` → ${to}` : '') + (reason ? `: ${reason}` : ''))}\n`,
  );
  if (run.moreFiles) lines.push(`and ${run.moreFiles} more, in files.ndjson\n`);
  await session.terminal.write(lines.join(''));
}

export interface LogFlags {
  follow?: boolean;
  rejected?: boolean;
  format: Format;
}

export async function printLog(
  { session, project: open }: EtlSession,
  id: string,
  { follow, rejected, format }: LogFlags,
): Promise<void> {
  const project = await open();
  const run = await findRun(project, id);
  const options = { follow, signal: session.signal };
  if (rejected) {
    let count = 0;
    for await (const rejection of project.store.rejected(run, options)) {
      count++;
      await session.terminal.write(exactLine(rejection));
    }
    if (count === 0) session.terminal.note(`The run ${run.id} has no rejected rows`);
  } else {
    for await (const entry of project.store.log(run, options)) {
      if (format === 'json') await session.terminal.write(exactLine(entry));
      else await session.terminal.write(`${printable(`${entry.time} ${entry.level.padEnd(5)} ${logText(entry)}`)}\n`);
    }
  }
}

export interface PruneFlags {
  olderThan: number;
  dryRun?: boolean;
}

export async function pruneRuns(
  { session, project: open }: EtlSession,
  name: string | undefined,
  flags: PruneFlags,
): Promise<void> {
  const { terminal, signal } = session;
  const project = await open();
  const pipeline = name && (await storedName(project, name));
  let count = 0;
  for await (const run of project.store.prune({ ...flags, pipeline, signal })) {
    if (flags.dryRun) await terminal.write(`${run.pipeline}/${run.id}\n`);
    count++;
  }
  session.closingNote = `${flags.dryRun ? 'Would remove' : 'Removed'} ${counted(count, 'run')}`;
}
