import { placeText, type Rejection, type RunRecord, type RunStore, totalsOf } from '@crossmount/etl';
import { stringifyJson } from '@crossmount/etl-io';
import { html } from 'hono/html';
import { clipped, count, type Html, table } from '../view/markup.js';

/** A live page reads them again every second. */
const MOST_READ = 5000;
const MOST_REASONS = 20;
const MOST_ROWS = 20;
const MOST_COLUMNS = 12;

interface Group {
  step: string;
  reason: string;
  count: number;
  first: Rejection[];
}

/** A message without what differs from row to row: its place, the row itself, and the values that it quotes. */
function reasonOf({ message, column }: Rejection['error']): string {
  const problem = message
    .replace(/^Cannot \w+ \S+?: /, '')
    .replace(/^(?:(?:row \d+|line \d+|column "(?:[^"\\]|\\.)*")(?:, |: ))+/, '')
    .replace(/; the row is [^]*| \(read from [^]*/, '')
    .replace(/"(?:[^"\\]|\\.)*"|(?<!\w)'[^']*'|(?<==)\([^)]*\)|(?<![\w.])-?\d+(?:\.\d+)?(?!\w)/g, '…');
  return column === undefined ? problem : `${column}: ${problem}`;
}

async function groupsOf(rejections: AsyncIterable<Rejection>): Promise<{ groups: Group[]; read: number }> {
  const groups = new Map<string, Group>();
  let read = 0;
  for await (const rejection of rejections) {
    const [{ step, stepId }, reason] = [rejection, reasonOf(rejection.error)];
    const group = groups.get(`${stepId} ${reason}`) ?? { step, reason, count: 0, first: [] };
    groups.set(`${stepId} ${reason}`, group);
    if (++group.count <= MOST_ROWS) group.first.push(rejection);
    if (++read === MOST_READ) break;
  }
  return { groups: [...groups.values()].sort((a, b) => b.count - a.count), read };
}

const isRecord = (row: unknown): row is Record<string, unknown> =>
  typeof row === 'object' && row !== null && !Array.isArray(row);

const cell = (value: unknown): string =>
  clipped(typeof value === 'string' ? value : value === undefined ? '' : stringifyJson(value), 200);

function rowsTable(rejections: readonly Rejection[]): Html {
  const rows = rejections.map(({ row }) => row ?? null);
  const names = rows.every(isRecord) ? [...new Set(rows.flatMap(Object.keys))].slice(0, MOST_COLUMNS) : [];
  const cellsOf = (row: unknown): string[] =>
    names.length > 0 && isRecord(row)
      ? names.map((name) => cell(Object.hasOwn(row, name) ? row[name] : undefined))
      : [cell(row)];
  // `table` takes a title that starts with # for that of numbers.
  const titles = names.length > 0 ? names.map((name) => ` ${clipped(name, 40)}`) : ['Row'];
  const lines = rejections.map(({ source, error }, index) => {
    const place = placeText({ ...source, uri: source?.uri?.split('/').at(-1) });
    return [
      html`<span title="${placeText(source)}">${place}</span>`,
      ...cellsOf(rows[index]),
      html`<span title="${clipped(error.message, 500)}">${clipped(error.message, 500)}</span>`,
    ];
  });
  return html`<div class="values">${table(['Source', ...titles, 'Error'], lines, '')}</div>`;
}

/** A run's rejected rows, with a table for each reason. */
export async function rejectsOf(store: RunStore, run: RunRecord, download: string): Promise<Html> {
  const { groups, read } = await groupsOf(store.rejected(run));
  if (read === 0) return html`<p class="quiet">None.</p>`;
  const all = Math.max(read, totalsOf(run).rejected);
  const others = groups.length - MOST_REASONS;
  return html`${groups.slice(0, MOST_REASONS).map(
      (group, index) =>
        html`<details ${index < 3 && 'open'}>
          <summary>
            <b>${count(group.count)}</b> ${clipped(group.reason, 300)}
            <span class="quiet">in ${clipped(group.step, 60)}</span>
          </summary>
          ${rowsTable(group.first)}
        </details>`,
    )}
    <p class="quiet">
      ${all > read && `Only the first ${count(read)} rejected rows are grouped here.`}
      ${others > 0 && `There are ${count(others)} more reasons.`}
      <a href="${download}">Download all ${count(all)}</a>
    </p>`;
}
