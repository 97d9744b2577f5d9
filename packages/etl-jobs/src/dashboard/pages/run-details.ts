import {
  commitText,
  entriesOf,
  errorText,
  hasEnded,
  type LogEntry,
  logText,
  type RunRecord,
  type RunStore,
  secondsOf,
} from '@crossmount/etl';
import { stringifyJson } from '@crossmount/etl-io';
import { html } from 'hono/html';
import { action, badge, clipped, count, duration, type Html, page, runPath, table, time } from '../view/markup.js';
import { graph } from '../view/step-graph.js';
import { rejectsOf } from './rejects.js';

const LOG_BYTES = 32 * 1024;
const MOST_FILES = 200;

async function first<T>(
  items: AsyncIterable<T>,
  most: number,
  isWanted: (item: T) => boolean = () => true,
): Promise<T[]> {
  const taken: T[] = [];
  for await (const item of items) if (isWanted(item) && taken.push(item) >= most) break;
  return taken;
}

// These stand in a <pre>, where a line break of the template's own would show.
const logLine = (entry: LogEntry): Html =>
  html`<span class="quiet">${entry.time.slice(11, 23)}</span> ${logMessage(entry)}${'\n'}`;

const logMessage = (entry: LogEntry): Html =>
  html`<span class="${entry.level}">${entry.level.padEnd(5)} ${clipped(logText(entry), 2000)}</span>`;

const paramText = ([name, value]: [string, unknown]): string =>
  `${name}=${typeof value === 'string' ? value : stringifyJson(value)}`;

function facts(run: RunRecord): Html {
  const { error, worker, earlierAttempts, status } = run;
  const known: Record<string, unknown> = {
    Status: html`<span role="status">${badge(status)}</span> ${!hasEnded(run) && run.cancelRequested && 'stopping'}`,
    Error: error && html`<span class="problem">${errorText(error)}</span>`,
    Commit: commitText(run),
    Run: html`<code>${run.id}</code>`,
    Trigger: run.trigger,
    'Created (UTC)': time(run.created),
    Time: run.started && duration(secondsOf(run)),
    Worker: worker && `${worker.host}, process ${worker.pid}`,
    Attempt:
      earlierAttempts.length > 0 &&
      `${earlierAttempts.length + 1}, after ${earlierAttempts.map((each) => each.worker?.host).join(' and ')} stopped`,
    Params:
      Object.keys(run.params).length > 0 && html`<pre>${Object.entries(run.params).map(paramText).join('\n')}</pre>`,
  };
  return html`<h2>Details</h2>
    <dl>
      ${Object.entries(known).map(
        ([name, value]) =>
          value &&
          html`<dt>${name}</dt>
            <dd>${value}</dd>`,
      )}
    </dl>
    ${hasEnded(run) ? action(`${runPath(run)}/retry`, 'Run again') : action(`${runPath(run)}/cancel`, 'Cancel')}
    ${status === 'queued' && html`<p class="quiet">It waits for <code>fs etl worker</code> or <code>fs etl run-pending</code>.</p>`}`;
}

function handledFiles({ files = [], moreFiles }: RunRecord): Html {
  const rows = files.map(({ action, uri, to, reason }) => [
    action,
    html`<span class="uri">${uri}${to && html` <span class="quiet">→ ${to}</span>`}</span>
      ${reason && html`<div class="problem">${clipped(reason, 500)}</div>`}`,
  ]);
  return html`${table(['Action', 'File'], rows, 'None.')}
  ${moreFiles && html`<p class="quiet">There are ${count(moreFiles)} more; <code>files.ndjson</code> has them all.</p>`}`;
}

export async function runPage(store: RunStore, run: RunRecord): Promise<Html> {
  const download = (name: string): string => `${runPath(run)}/file?${new URLSearchParams({ name }).toString()}`;
  const [log, rejects, files] = await Promise.all([
    first(store.log(run, { tail: LOG_BYTES }), Infinity),
    rejectsOf(store, run, download('rejected.ndjson')),
    first(
      entriesOf(store.directory(run), '', { recursive: true }),
      MOST_FILES,
      ({ type, path }) => type === 'file' && !/^(?:log|rejected)\//.test(path.key),
    ),
  ]);
  return page(
    { title: run.pipeline, section: '/runs', isLive: !hasEnded(run) },
    html`<div class="columns">
        <section class="card" id="facts" data-live>${facts(run)}</section>
        <section class="card" id="graph" data-live>
          <h2>Pipeline</h2>
          ${graph(run)}
        </section>
      </div>
      <section class="card" id="handled" data-live>
        <h2>Inputs and outputs</h2>
        ${handledFiles(run)}
      </section>
      <section class="card" id="files" data-live>
        <h2>Files of the run</h2>
        ${table(
          ['Name', '#Bytes'],
          files.map(({ path, size }) => [html`<a href="${download(path.key)}">${path.key}</a>`, count(size)]),
          'None yet.',
        )}
        ${files.length === MOST_FILES && html`<p class="quiet">These are the first ${MOST_FILES}; <code>fs ls -r</code> lists them all.</p>`}
      </section>
      <section class="card" id="rejected" data-live>
        <h2>Rejected rows</h2>
        ${rejects}
      </section>
      <section class="card" id="log" data-live>
        <h2>Log</h2>
        ${log.length > 0 && log[0]?.message !== 'started' && html`<p class="quiet">This is the end of the log; <code>log.ndjson</code> has it all.</p>`}
        <pre>${log.map(logLine)}</pre>
      </section>`,
  );
}
