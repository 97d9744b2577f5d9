import type { RunStore } from '@crossmount/etl';
import { html } from 'hono/html';
import { durations, runsOverTime } from '../view/charts.js';
import { badge, type Html, page, runsTable, STATUSES } from '../view/markup.js';

const SHOWN = 100;

export async function overviewPage(store: RunStore): Promise<Html> {
  const runs = await store.list({ limit: SHOWN });
  const head = { title: 'Overview', section: '/' } as const;
  if (runs.length === 0)
    return page(head, html`<p class="card">There are no runs yet. <a href="/new">Queue one</a>.</p>`);
  const tile = (status: string): Html =>
    html`<a class="card" href="/runs?status=${status}"
      ><b>${runs.filter((run) => run.status === status).length}</b>${badge(status)}</a
    >`;
  return page(
    head,
    html`<p class="quiet">The latest ${runs.length} of the runs in ${store.location.uri}</p>
      <div class="tiles">${STATUSES.map(tile)}</div>
      <div class="columns">
        <section class="card">
          <h2>Runs over time</h2>
          ${runsOverTime(runs)}
        </section>
        <section class="card">
          <h2>Durations</h2>
          ${durations(runs)}
        </section>
      </div>
      <section class="card">
        <h2>Latest runs</h2>
        ${runsTable(runs.slice(0, 8), '')}
      </section>`,
  );
}
