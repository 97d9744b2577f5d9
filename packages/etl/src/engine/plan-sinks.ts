import { invalid } from '@crossmount/filesystem/support';
import type { Witness } from '../contract/commit.js';
import type { Sink } from '../contract/parts.js';
import type { Plan } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import { shown } from '../values/shown.js';

/** A plan's sinks. A function that gives one is called once, when that is first needed. */
export class PlanSinks {
  readonly #made: Promise<Sink<unknown>>[] = [];

  constructor(
    private readonly plan: Pick<Plan, 'sinks'>,
    private readonly context: RunContext,
  ) {}

  at(index: number): Promise<Sink<unknown>> {
    const given = this.plan.sinks[index];
    const make = async (): Promise<Sink<unknown>> =>
      requireSink(typeof given === 'function' ? await given(this.context) : given);
    return (this.#made[index] ??= make());
  }

  async witnesses(): Promise<Witness[]> {
    const all: Witness[] = [];
    for (const index of this.plan.sinks.keys())
      all.push(...((await (await this.at(index)).witnesses?.(this.context)) ?? []));
    return all;
  }
}

function requireSink(sink: unknown): Sink<unknown> {
  if (typeof (sink as Partial<Sink<unknown>> | undefined)?.prepare === 'function') return sink as Sink<unknown>;
  throw invalid(
    `a function given to write must give a sink, not ${shown(sink)}; to call a function for each row, use toCallback`,
  );
}
