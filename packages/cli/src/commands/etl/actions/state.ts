import { FILES_KEY, type Project } from '@crossmount/etl';
import { stringifyJson } from '@crossmount/etl-io';
import type { Format } from '../../../arguments.js';
import { counted, printable } from '../../../output/format.js';
import type { EtlSession } from '../etl-session.js';
import type { InputFlags } from '../flags.js';
import { exactLine, logTo } from './display.js';
import { storedName } from './find.js';

export interface RecoverFlags extends Pick<InputFlags, 'param'> {
  keepBoth?: boolean;
  discard?: boolean;
}

export async function recoverCommit(
  { session, project: open }: EtlSession,
  name: string,
  flags: RecoverFlags,
): Promise<void> {
  const { keepBoth, discard, param = [] } = flags;
  const project = await open();
  const pipeline = await project.pipeline(name);
  const options = { keepBoth, discard, params: Object.fromEntries(param), signal: session.signal };
  const recovery = await project.recover(pipeline, { ...options, onLog: logTo(session.terminal, true) });
  session.closingNote = recovery
    ? `${recovery.commit === 'complete' ? 'Completed' : 'Discarded'} the commit of the run ${recovery.run}`
    : `${pipeline.name} has no commit to complete`;
}

export async function showState({ session, project: open }: EtlSession, given: string, format: Format): Promise<void> {
  const { terminal } = session;
  const project = await open();
  const name = await knownName(project, given);
  const state = await project.state(name);
  if (format === 'json') return terminal.write(exactLine(state));
  const entries = Object.entries(state.values);
  await terminal.write(entries.map(([key, value]) => `${printable(`${key}: ${summary(key, value)}`)}\n`).join(''));
  if (entries.length === 0) terminal.note(`${name} remembers nothing`);
  if (state.unfinished)
    terminal.warn(`the run ${state.unfinished} left its commit unfinished; complete it with: fs etl recover ${name}`);
}

export async function resetState({ session, project: open }: EtlSession, given: string): Promise<void> {
  const project = await open();
  const name = await knownName(project, given);
  await project.resetState(name, { signal: session.signal, onLog: logTo(session.terminal) });
  session.closingNote = `${name} remembers nothing now`;
}

/** A pipeline's state outlives its file, but a misspelt name must not pass for one that has none. */
async function knownName(project: Project, given: string): Promise<string> {
  const name = await storedName(project, given);
  return (await project.store.get(name)) ? name : (await project.pipeline(given)).name;
}

function summary(key: string, value: unknown): string {
  if (key === FILES_KEY) return `${counted((value as unknown[]).length, 'file')} loaded`;
  if (!key.startsWith('crossmount.incremental.')) return stringifyJson(value);
  const { highest = 'none', loaded } = value as { highest?: string; loaded: unknown[] };
  return `loaded up to ${highest}, with ${counted(loaded.length, 'row')} within the lag`;
}
