import { errorText, marksOf, type RunKey, type RunRecord, type RunStatus, secondsOf, totalsOf } from '@crossmount/etl';
import { html } from 'hono/html';

/** Markup in which every value has been escaped. */
export type Html = ReturnType<typeof html>;

export const STATUSES: RunStatus[] = ['succeeded', 'failed', 'cancelled', 'running', 'queued'];
const SECTIONS = { '/': 'Overview', '/runs': 'Runs', '/schedules': 'Schedules', '/new': 'Queue a run' };

/** With `isLive`, the page's script fetches it again and again, and replaces the parts that are marked `data-live`. */
export function page(head: { title: string; section?: keyof typeof SECTIONS; isLive?: boolean }, content: Html): Html {
  const link = ([path, name]: [string, string]): Html =>
    html`<a href="${path}" aria-current="${path === head.section ? 'page' : 'false'}">${name}</a>`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${head.title} · Crossmount</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
        ${head.isLive && html`<script src="/live.js" type="module"></script>`}
      </head>
      <body>
        <a class="skip" href="#main">Skip to the content</a>
        <header>
          <strong>Crossmount</strong>
          <nav aria-label="Sections">${Object.entries(SECTIONS).map(link)}</nav>
        </header>
        <main id="main">
          <h1>${head.title}</h1>
          ${content}
        </main>
      </body>
    </html>`;
}

export const runPath = ({ pipeline, id }: RunKey): string =>
  `/runs/${encodeURIComponent(pipeline)}/${encodeURIComponent(id)}`;

export const badge = (status: string): Html => html`<span class="badge ${status}">${status}</span>`;

/** A run's status, and what sets it apart from others with that. */
const statusOf = (run: RunRecord): Html =>
  html`${badge(run.status)} ${marksOf(run).map((mark) => html`<span class="badge mark">${mark}</span> `)}`;

export const count = (value: number): string => value.toLocaleString('en-US');

export const time = (iso: string | undefined): Html =>
  iso ? html`<time datetime="${iso}">${iso.slice(0, 19).replace('T', ' ')}</time>` : html`–`;

export function duration(seconds: number | undefined): string {
  if (seconds === undefined) return '–';
  const [size, unit] =
    seconds < 1 ? [0.001, 'ms'] : seconds < 120 ? [1, 's'] : seconds < 7200 ? [60, 'min'] : [3600, 'h'];
  return `${Number((seconds / size).toFixed(unit === 'ms' ? 0 : 1))} ${unit}`;
}

export const clipped = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;

/** A title that starts with `#` is that of a column of numbers. */
export function table(titles: readonly string[], rows: readonly (readonly unknown[])[], ifEmpty: string): Html {
  if (rows.length === 0) return html`<p class="quiet">${ifEmpty}</p>`;
  const kind = (column: number): string => (titles[column]?.startsWith('#') ? 'number' : '');
  return html`<div class="scroll">
    <table>
      <thead>
        <tr>
          ${titles.map((title, column) => html`<th scope="col" class="${kind(column)}">${title.replace(/^#/, '')}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell, column) => html`<td class="${kind(column)}">${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

export const runsTable = (runs: readonly RunRecord[], ifEmpty: string): Html =>
  table(
    ['Created (UTC)', 'Pipeline', 'Status', 'Trigger', '#Time', '#Read', '#Written', '#Rejected', 'Error'],
    runs.map((run) => [
      html`<a href="${runPath(run)}">${time(run.created)}</a>`,
      run.pipeline,
      statusOf(run),
      clipped(run.trigger ?? '', 30),
      duration(secondsOf(run)),
      ...Object.values(totalsOf(run)).map(count),
      run.error && html`<span class="problem">${clipped(errorText(run.error), 90)}</span>`,
    ]),
    ifEmpty,
  );

export const action = (path: string, label: string, name = label): Html =>
  html`<form method="post" action="${path}"><button aria-label="${name}">${label}</button></form>`;
