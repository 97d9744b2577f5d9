import { inPart } from '../contract/errors.js';
import type { Part } from '../contract/parts.js';
import type { Hook, HookPoint, RunContext } from '../contract/run-context.js';

export type HookTable = Partial<Record<HookPoint, Hook[]>>;

/** Calls the hooks of one point: the configuration's, then the parts' own, then those added during the run. */
export class Hooks {
  readonly #added: HookTable = {};
  configured: HookTable = {};

  readonly add = (point: HookPoint, hook: Hook): void => void (this.#added[point] ??= []).push(hook);

  async call(point: HookPoint, parts: readonly Part[], context: RunContext, error?: Error): Promise<void> {
    // Work that a failed run has left behind may still get here.
    if (point !== 'after_run') context.signal.throwIfAborted();
    const own = parts.flatMap((part) => (point.startsWith('before') ? part.before : part.after)?.bind(part) ?? []);
    try {
      for (const hook of [...(this.configured[point] ?? []), ...own]) await hook(context, error);
      for (const hook of this.#added[point] ?? []) await hook(context, error);
    } catch (thrown) {
      throw inPart(thrown, `${point} hook`);
    }
  }
}
