import { type RunRecord, secondsOf } from '@crossmount/etl';
import { html } from 'hono/html';
import { duration, type Html, STATUSES } from './markup.js';

const [WIDTH, HEIGHT, LEFT, TOP, BASE] = [520, 200, 56, 10, 176];
const BUCKETS = 24;
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const SPANS = [MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 6 * HOUR, DAY, 7 * DAY, 30 * DAY];

/** Parts that are stacked, from the bottom. */
type Bar = { status: string; value: number; title: string }[];

function barChart(
  name: string,
  bars: readonly Bar[],
  top: number,
  spell: (value: number) => string,
  ends: string[],
): Html {
  const step = (WIDTH - LEFT) / Math.max(bars.length, BUCKETS);
  const y = (value: number): number => BASE - (value / top) * (BASE - TOP);
  const rule = (value: number): Html =>
    html`<line x1="${LEFT}" x2="${WIDTH}" y1="${y(value)}" y2="${y(value)}" />
      <text x="${LEFT - 8}" y="${y(value) + 4}" text-anchor="end">${spell(value)}</text>`;
  const draw = (bar: Bar, index: number): Html[] =>
    bar.map(({ status, value, title }, part) => {
      const below = bar.slice(0, part).reduce((sum, each) => sum + each.value, 0);
      const height = Math.max(1.5, y(below) - y(below + value));
      const x = WIDTH - (bars.length - index - 0.15) * step;
      return html`<rect
        class="bar ${status}"
        x="${x}"
        y="${y(below) - height}"
        width="${step * 0.7}"
        height="${height}"
        rx="1"
        ><title>${title}</title></rect
      >`;
    });
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${name}">
    ${[0, top / 2, top].map(rule)} ${bars.flatMap(draw)}
    <text x="${LEFT}" y="${HEIGHT - 4}">${ends[0]}</text>
    <text x="${WIDTH}" y="${HEIGHT - 4}" text-anchor="end">${ends[1]}</text>
  </svg>`;
}

const minuteText = (time: number): string => new Date(time).toISOString().slice(0, 16).replace('T', ' ');

/** `runs` are the latest first. */
export function runsOverTime(runs: readonly RunRecord[]): Html {
  const times = runs.map(({ created }) => Date.parse(created));
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const span = SPANS.find((each) => each * (BUCKETS - 1) >= last - first) ?? Math.ceil((last - first) / (BUCKETS - 1));
  const start = (Math.floor(last / span) - BUCKETS + 1) * span;
  const bars = Array.from({ length: BUCKETS }, (_, index) => {
    const within = runs.filter((_run, at) => Math.floor(((times[at] ?? 0) - start) / span) === index);
    return STATUSES.map((status) => ({ status, value: within.filter((run) => run.status === status).length }))
      .filter(({ value }) => value > 0)
      .map((part) => ({ ...part, title: `${part.value} ${part.status} from ${minuteText(start + index * span)}` }));
  });
  const most = Math.max(...bars.map((bar) => bar.reduce((sum, { value }) => sum + value, 0)));
  return barChart('Runs over time, by status', bars, Math.ceil(most / 2) * 2, String, [
    minuteText(start),
    `${minuteText(start + BUCKETS * span)} UTC`,
  ]);
}

export function durations(runs: readonly RunRecord[]): Html {
  const timed = runs
    .filter(({ started }) => started)
    .slice(0, 40)
    .reverse();
  const bars = timed.map((run) => {
    const value = secondsOf(run) ?? 0;
    return [{ status: run.status, value, title: `${run.pipeline}: ${duration(value)}, ${run.status}` }];
  });
  const longest = Math.max(0.01, ...timed.map((run) => secondsOf(run) ?? 0));
  const unit = longest < 120 ? 1 : longest < 7200 ? 60 : 3600;
  const scale = unit * 10 ** Math.floor(Math.log10(longest / unit));
  return barChart('Durations of the latest runs', bars, Math.ceil(longest / scale) * scale, duration, [
    'earlier',
    'latest',
  ]);
}
