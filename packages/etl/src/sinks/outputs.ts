import type { RunContext } from '../contract/run-context.js';

const KEY = Symbol('outputs');

/** The URIs that a run's sinks have written, which cleaning must spare. */
export const outputsOf = (context: RunContext): Promise<Set<string>> => context.shared(KEY, () => new Set<string>());
