import type { RunRecord } from '@crossmount/etl';
import { html } from 'hono/html';
import { clipped, count, type Html } from './markup.js';

type Step = RunRecord['steps'][number];

const [WIDTH, BOX, PITCH, INDENT] = [520, 46, 66, 28];

const depthOf = ({ id }: Step): number => id.split('.').length - 1;
const parentOf = ({ id }: Step): string => id.replace(/\.?\d+$/, '');

/** The parts one below the other, inner steps indented, each with its counts and a line from where its rows come. */
export function graph({ steps, error }: RunRecord): Html {
  const branches = steps.filter(({ kind }) => kind === 'sink').length > 1;
  const left = (step: Step): number => 1 + INDENT * (depthOf(step) + (branches && step.kind === 'sink' ? 1 : 0));
  const top = (step: Step): number => 1 + steps.indexOf(step) * PITCH;

  const edge = (step: Step, index: number): Html | undefined => {
    const before = steps
      .slice(0, index)
      .findLast((other) => other.kind !== 'sink' && parentOf(other) === parentOf(step));
    const from = before ?? steps.find(({ id }) => id === parentOf(step));
    if (!from) return undefined;
    const isBelow = left(from) === left(step);
    const x = left(from) + (isBelow || !before ? 12 : 16) + (before ? 0 : 8);
    const way = isBelow
      ? `V${top(step)} m-4,-6 l4,6 l4,-6`
      : `V${top(step) + BOX / 2} H${left(step)} m-5,-4 l5,4 l-5,4`;
    return html`<path d="M${x},${top(from) + BOX} ${way}" />`;
  };
  const node = (step: Step): Html => {
    const [x, y] = [left(step), top(step)];
    const others = (['filtered', 'errors'] as const).map((name) =>
      step[name] > 0 ? ` · ${count(step[name])} ${name}` : '',
    );
    return html`<g class="${error?.step === step.label ? 'broken' : step.kind === 'step' ? '' : 'end'}">
      <title>${step.label}</title>
      <rect x="${x}" y="${y}" width="${WIDTH - x - 1}" height="${BOX}" rx="8" />
      <text class="label" x="${x + 12}" y="${y + 19}">${clipped(step.label, Math.floor((WIDTH - x - 24) / 8.4))}</text>
      <text x="${x + 12}" y="${y + 37}">
        ${count(step.in)} in · ${count(step.out)} out${others}
        ${step.rejected > 0 && html`<tspan class="lost">· ${count(step.rejected)} rejected</tspan>`}
      </text>
    </g>`;
  };
  return html`<svg
    class="graph"
    viewBox="0 0 ${WIDTH} ${Math.max(0, steps.length * PITCH - 18)}"
    role="group"
    aria-label="The pipeline"
  >
    ${steps.map(edge)} ${steps.map(node)}
  </svg>`;
}
