import type { Batches } from '../contract/parts.js';
import { isIterable } from '../values/batches.js';
import type { Origin } from './lineage.js';

export type Outcome<Out> = { origin: Origin } & ({ error: unknown } | { out: Out[]; rest: Batches<Out> | undefined });

interface Task<Out> {
  outcome?: Outcome<Out>;
  endsBatch: boolean;
}

/** The further rows that the work on a row gave, if any. Other results, such as the number that `push` gives, are ignored. */
export const furtherRows = <Out>(result: unknown): Batches<Out> | undefined =>
  isIterable(result) ? (result as Batches<Out>) : undefined;

/** How far finished rows may pile up behind a slow one, as a multiple of the concurrency. */
const BACKLOG = 16;

/** Works on several rows at once, also across batches, and gives what came of each. */
export async function* concurrently<In, Out>(
  batches: Batches<In>,
  work: (row: In, out: Out[]) => unknown,
  enter: (row: In) => Origin,
  { concurrency, ordered, wholeBatches }: { concurrency: number; ordered: boolean; wholeBatches: boolean },
): AsyncGenerator<Outcome<Out>[]> {
  let tasks: Task<Out>[] = [];
  let [running, isStopped] = [0, false];
  let fed: { error?: unknown } | undefined;
  const waiters: (() => void)[] = [];
  const change = (): Promise<void> => new Promise((resolve) => waiters.push(resolve));
  const notify = (): void => waiters.splice(0).forEach((wake) => wake());

  async function perform(row: In, task: Task<Out>): Promise<void> {
    running++;
    const origin = enter(row);
    try {
      const out: Out[] = [];
      task.outcome = { origin, out, rest: furtherRows(await work(row, out)) };
    } catch (error) {
      task.outcome = { origin, error };
    }
    running--;
    notify();
  }

  async function feed(): Promise<void> {
    for await (const rows of batches) {
      for (const [index, row] of rows.entries()) {
        const mustGoOn = wholeBatches && index > 0;
        while (!isStopped && (running >= concurrency || (tasks.length >= concurrency * BACKLOG && !mustGoOn)))
          await change();
        if (isStopped) return;
        const task = { endsBatch: index === rows.length - 1 };
        tasks.push(task);
        void perform(row, task);
      }
    }
  }

  function takeReady(): Task<Out>[] {
    const unfinished = tasks.findIndex(({ outcome }) => !outcome);
    const finished = unfinished < 0 ? tasks.length : unfinished;
    if (wholeBatches) return tasks.splice(0, tasks.slice(0, finished).findIndex(({ endsBatch }) => endsBatch) + 1);
    if (ordered) return tasks.splice(0, finished);
    const ready = tasks.filter(({ outcome }) => outcome);
    tasks = tasks.filter(({ outcome }) => !outcome);
    return ready;
  }

  void feed()
    .then(
      () => (fed = {}),
      (error: unknown) => (fed = { error }),
    )
    .then(notify);
  try {
    while (!fed || tasks.length > 0 || 'error' in fed) {
      if (fed && 'error' in fed) throw fed.error;
      const ready = takeReady();
      if (ready.length === 0) await change();
      else {
        notify();
        yield ready.map(({ outcome }) => outcome as Outcome<Out>);
      }
    }
  } finally {
    isStopped = true;
    notify();
  }
}
