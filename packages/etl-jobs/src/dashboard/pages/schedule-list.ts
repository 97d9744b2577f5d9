import { html } from 'hono/html';
import type { ScheduleStatus } from '../../schedules/schedules.js';
import { action, badge, duration, type Html, page, runPath, table, time } from '../view/markup.js';

function row({ name, pipeline, cron, every, timeZone, enabled, next, last, problem }: ScheduleStatus): unknown[] {
  const [verb, label] = enabled ? ['disable', 'Switch off'] : ['enable', 'Switch on'];
  return [
    html`${name} ${problem && html`<p class="problem">${problem}</p>`}`,
    html`<a href="/runs?pipeline=${encodeURIComponent(pipeline)}">${pipeline}</a>`,
    cron === undefined ? `every ${duration(every)}` : html`<code>${cron}</code> <small>${timeZone}</small>`,
    time(next),
    last ? html`<a href="${runPath(last)}">${time(last.created)}</a> ${badge(last.status)}` : '–',
    badge(enabled ? 'on' : 'off'),
    action(`/schedules/${encodeURIComponent(name)}/${verb}`, label, `${label} ${name}`),
  ];
}

export const schedulesPage = (schedules: readonly ScheduleStatus[]): Html =>
  page(
    { title: 'Schedules', section: '/schedules' },
    html`<section class="card">
      ${table(['Name', 'Pipeline', 'When', 'Next (UTC)', 'Last (UTC)', 'State', 'Change'], schedules.map(row), 'There are none. Add one with: fs etl schedule add NAME --cron EXPR')}
    </section>`,
  );
