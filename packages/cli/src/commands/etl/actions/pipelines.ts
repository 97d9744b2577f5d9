import { makePipeline, toMermaid } from '@crossmount/etl';
import { etlSection } from '@crossmount/etl/config';
import type { Format } from '../../../arguments.js';
import { formatDuration, jsonLine, printable } from '../../../output/format.js';
import type { EtlSession } from '../etl-session.js';
import { indented } from './display.js';

export async function listPipelines({ session: { terminal }, project }: EtlSession, format: Format): Promise<void> {
  const all = (await (await project()).pipelines()).map((pipeline) => pipeline.describe());
  if (format === 'json') return terminal.write(all.map(jsonLine).join(''));
  if (all.length === 0) return terminal.note('There are no pipelines; start one with: fs etl make NAME');
  await terminal.writeTable(
    ['Pipeline', 'Label', 'Aliases', 'Params'].map((title) => ({ title })),
    all.map(({ name, label = '', aliases, params = [] }) => [
      name,
      label,
      aliases.join(', '),
      params.map((param) => param.name).join(', '),
    ]),
  );
}

export async function describePipeline(
  { session: { terminal }, project }: EtlSession,
  name: string,
  format: Format,
): Promise<void> {
  const description = (await (await project()).pipeline(name)).describe();
  if (format === 'json') return terminal.write(jsonLine(description));
  const { label, aliases, timeout, params = [], steps } = description;
  const title = [description.name, label && `: ${label}`, aliases.length > 0 && ` (also ${aliases.join(', ')})`];
  await terminal.write(`${printable(title.filter(Boolean).join(''))}\n`);
  if (timeout !== undefined) await terminal.write(`Timeout: ${formatDuration(timeout)}\n`);
  if (params.length > 0) {
    await terminal.writeTable(
      ['Param', 'Default', 'Description'].map((each) => ({ title: each })),
      params.map((param) => [
        param.name,
        param.secret ? `$${param.secret} (secret)` : String(param.default ?? (param.required ? '(required)' : '')),
        param.description ?? '',
      ]),
    );
  }
  await terminal.writeTable(
    [{ title: 'Step' }, { title: 'Kind' }],
    steps.map((step) => [indented(step), step.kind]),
  );
}

export async function drawPipeline({ session, project }: EtlSession, name: string): Promise<void> {
  await session.terminal.write(toMermaid((await (await project()).pipeline(name)).describe()));
}

export async function writePipeline({ session }: EtlSession, name: string): Promise<void> {
  const { terminal } = session;
  for (const { uri } of await makePipeline((await session.configuration()).section(etlSection).pipelines(), name))
    await terminal.write(terminal.nameLine(uri));
  terminal.note(`Run it with: fs etl run ${name}`);
}
