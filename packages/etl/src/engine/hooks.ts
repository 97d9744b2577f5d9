import { inPart } from '../contract/errors.js';
import type { Part } from '../contract/parts.js';
import type { PlanSettings } from '../contract/plan.js';
import type { Hook, HookPoint, RunContext } from '../contract/run-context.js';

export type HookTable = Partial<Record<HookPoint | 'on_success' | 'on_failure', Hook[]>>;

/** Calls the hooks of one point: the configuration's, then the parts' own, then those added during the run. */
export class Hooks {
  readonly #added: HookTable = {};
  configured: HookTable = {};

  readonly add = (point: HookPoint, hook: Hook): void => void (this.#added[point] ??= []).push(hook);

  async call(point: HookPoint, parts: readonly Part[], context: RunContext, error?: Error): Promise<void> {
    // Work that a failed run has left behind may still get here.
    if (point !== 'after_run') context.signal.throwIfAborted();
    const own = parts.flatMap((part) => (point.startsWith('before') ? part.before : part.after)?.bind(part) ?? []);
    await this.#callAll(point, own, context, error);
  }

  /** Calls `onFailure` if there is an error, and else `onSuccess`. */
  callOutcome({ onSuccess, onFailure }: PlanSettings, context: RunContext, error: Error | undefined): Promise<void> {
    if (error) return this.#callAll('on_failure', [() => onFailure?.(context, error)], context, error);
    return this.#callAll('on_success', [() => onSuccess?.(context)], context);
  }

  async #callAll(point: keyof HookTable, own: readonly Hook[], context: RunContext, error?: Error): Promise<void> {
    try {
      for (const hook of [...(this.configured[point] ?? []), ...own]) await hook(context, error);
      for (const hook of this.#added[point] ?? []) await hook(context, error);
    } catch (thrown) {
      throw inPart(thrown, `${point} hook`);
    }
  }
}
