import { ignore, unsupported } from '@crossmount/filesystem/support';
import type { RunContext } from '../contract/run-context.js';

type Given = Pick<RunContext, 'table' | 'configuration' | 'log' | 'signal' | 'shared'> & Partial<RunContext>;

function refuse(): never {
  throw unsupported('only a run has hooks and state');
}

/** A context for parts that are used outside a run. */
export const bareContext = (given: Given): RunContext => ({
  ...{ id: '', pipeline: '', params: {}, services: {}, dryRun: false, conceal: ignore, rejectedCount: () => 0 },
  ...{ addHook: refuse, state: { get: refuse, set: refuse } },
  ...given,
});
