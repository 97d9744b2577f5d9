import type { Plan } from '../api/pipeline.js';
import type { Counts, Part, Step } from './parts.js';

/** A source, a step or a sink of a pipeline, in the order in which rows pass them. */
export interface StepDescription {
  /** `1`, `2` and so on, and `2.1` for the first step within step 2. */
  id: string;
  kind: 'source' | 'step' | 'sink';
  label: string;
}

export function stepsOf({ source, steps, sinks }: Plan): StepDescription[] {
  const labelOf = (part: object, fallback: string): string =>
    (typeof part === 'function' ? undefined : (part as Part).label) ?? fallback;
  const nested = (step: Step<never, unknown>, id: string): StepDescription[] => [
    { id, kind: 'step', label: labelOf(step, 'step') },
    ...(step.steps ?? []).flatMap((inner, index) => nested(inner, `${id}.${index + 1}`)),
  ];
  return [
    { id: '1', kind: 'source', label: labelOf(source, 'read') },
    ...steps.flatMap((step, index) => nested(step, String(index + 2))),
    ...sinks.map((sink, index) => ({
      id: String(steps.length + index + 2),
      kind: 'sink' as const,
      label: labelOf(sink, 'write'),
    })),
  ];
}

export const uncounted = (plan: Plan): (StepDescription & Counts)[] =>
  stepsOf(plan).map((step) => ({ ...step, in: 0, out: 0, filtered: 0, rejected: 0, errors: 0 }));
