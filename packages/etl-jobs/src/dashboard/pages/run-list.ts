import type { Project, RunRecord, RunStore } from '@crossmount/etl';
import { html } from 'hono/html';
import { type Html, page, runsTable, STATUSES } from '../view/markup.js';

const PAGE_SIZE = 25;
/** What one page looks through for a status, so that a rare one costs no more in a long history. */
const MOST_SCANNED = 100;

type Query = Partial<Record<'pipeline' | 'status' | 'before', string>>;

async function find(
  store: RunStore,
  { pipeline, status, before }: Query,
): Promise<{ runs: RunRecord[]; older?: string }> {
  const limit = status ? MOST_SCANNED : PAGE_SIZE;
  const scanned = await store.list({ pipeline: pipeline || undefined, before: before || undefined, limit: limit + 1 });
  const matching = scanned.slice(0, limit).filter((run) => !status || run.status === status);
  const runs = matching.slice(0, PAGE_SIZE);
  if (matching.length > PAGE_SIZE) return { runs, older: runs.at(-1)?.id };
  return { runs, older: scanned.length > limit ? scanned[limit - 1]?.id : undefined };
}

export async function runsPage(project: Project, query: Query): Promise<Html> {
  const { pipeline = '', status = '', before } = query;
  const [{ runs, older }, pipelines] = await Promise.all([find(project.store, query), project.pipelines()]);
  const select = (label: string, name: string, values: string[], chosen: string): Html =>
    html`<label
      >${label}
      <select name="${name}">
        ${[...new Set(['', ...values, chosen])].map((value) => html`<option value="${value}" ${value === chosen && 'selected'}>${value || 'all'}</option>`)}
      </select></label
    >`;
  const link = (from: string): string => `/runs?${new URLSearchParams({ pipeline, status, before: from }).toString()}`;
  return page(
    { title: 'Runs', section: '/runs' },
    html`<form class="row" action="/runs">
        ${select(
          'Pipeline',
          'pipeline',
          pipelines.map(({ name }) => name),
          pipeline,
        )}
        ${select('Status', 'status', STATUSES, status)}
        <button>Filter</button>
      </form>
      <section class="card">
        ${runsTable(runs, older ? `None of these ${MOST_SCANNED} runs matches; older ones may.` : 'No run matches.')}
      </section>
      <nav aria-label="Pages">
        ${before && html`<a href="${link('')}">← Latest</a>`} ${older && html`<a href="${link(older)}">Older →</a>`}
      </nav>`,
  );
}
