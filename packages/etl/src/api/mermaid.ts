import type { StepDescription } from '../contract/plan.js';
import type { PipelineDescription } from './pipeline.js';

/**
 * The pipeline as a Mermaid flowchart.
 *
 * @example
 * ```ts
 * const orders = pipeline('orders').read(fromFile('orders.csv')).write(toFile('orders.parquet'));
 * await table.write('docs/orders.mmd', toMermaid(orders.describe()));
 * ```
 */
export function toMermaid({ steps }: Pick<PipelineDescription, 'steps'>): string {
  const node = ({ id }: StepDescription): string => `n${id.replaceAll('.', '_')}`;
  const text = ({ label }: StepDescription): string =>
    `"${label.replace(/[^\p{L}\p{N} ./:=_-]/gu, (each) => `#${each.codePointAt(0)};`)}"`;
  const within = (parent: string): StepDescription[] => steps.filter(({ id }) => id.replace(/\.?\d+$/, '') === parent);
  const draw = (level: StepDescription[]): string[] => [
    ...level.flatMap((step) => {
      const inner = within(step.id);
      if (inner.length > 0)
        return [`subgraph ${node(step)} [${text(step)}]`, ...draw(inner).map((line) => `  ${line}`), 'end'];
      return [step.kind === 'step' ? `${node(step)}[${text(step)}]` : `${node(step)}[(${text(step)})]`];
    }),
    ...level.flatMap((step, index) => {
      const from = level.slice(0, index).findLast(({ kind }) => kind !== 'sink');
      return from ? [`${node(from)} --> ${node(step)}`] : [];
    }),
  ];
  return `flowchart TD\n${draw(within(''))
    .map((line) => `  ${line}\n`)
    .join('')}`;
}
