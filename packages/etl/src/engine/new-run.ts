import type { FilesystemTable } from '@crossmount/filesystem';
import { ignore } from '@crossmount/filesystem/support';
import { type Plan, stepsOf, uncounted } from '../contract/plan.js';
import type { RunRecord } from '../contract/run-record.js';
import { newRunId } from '../store/keys.js';
import { removeRun } from '../store/removal.js';
import { indexFiles } from '../store/run-index.js';
import type { RunStore } from '../store/run-store.js';
import type { Fields } from '../values/fields.js';
import { requireSeconds } from '../values/seconds.js';
import { type RunInput, storeInputs } from './inputs.js';
import { Secrets } from './secrets.js';

/** Stores a new run's inputs and indexes it, and gives its record, with which the caller makes it appear. */
export async function newRun(
  { store, table }: { store: RunStore; table: FilesystemTable },
  plan: Plan,
  params: Fields,
  input: RunInput & { signal?: AbortSignal; dryRun?: boolean },
  id = newRunId(),
): Promise<RunRecord> {
  const { trigger, runTimeout, signal } = input;
  requireSeconds('runTimeout', runTimeout);
  const secrets = new Secrets();
  const record: RunRecord = {
    version: 1,
    id,
    pipeline: plan.name,
    status: 'queued',
    params,
    trigger,
    runTimeout,
    ...(input.dryRun && { dryRun: true }),
    created: new Date().toISOString(),
    earlierAttempts: [],
    steps: uncounted(stepsOf(plan)).map((step) => ({ ...step, label: secrets.text(step.label) })),
  };
  await store.recordFile(record).requireSafeStore();
  try {
    await storeInputs(table, store.directory(record), input, signal);
  } catch (error) {
    await removeRun(store.files, record).catch(ignore);
    throw error;
  }
  await Promise.all(indexFiles(record).map((name) => store.files.write(name, '')));
  return record;
}
