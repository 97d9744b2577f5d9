import { invalid } from '@crossmount/filesystem/support';
import type { Source } from '../contract/parts.js';
import type { Readable } from '../contract/plan.js';
import { inBatches, isIterable } from '../values/batches.js';
import { shown } from '../values/shown.js';

const started = new WeakSet<object>();

/** What `read` was given, as a source. */
export function sourceOf<R>(readable: Readable<R>): Source<R> {
  if (isIterable(readable)) return { label: 'read rows', read: () => batchesOf(readable) };
  if (typeof (readable as Partial<Source<R>> | null | undefined)?.read === 'function') return readable;
  throw invalid(`read takes a source such as fromFile(path), or an iterable of rows, not ${shown(readable)}`);
}

/** A generator or a stream gives nothing a second time, which would pass for an empty result. */
async function* batchesOf<R>(items: Iterable<R> | AsyncIterable<R>): AsyncGenerator<readonly R[]> {
  if ('next' in items || 'pipe' in items || 'getReader' in items) {
    if (started.has(items))
      throw invalid('an earlier run used these rows up; give read() a function that makes them for each run');
    started.add(items);
  }
  yield* inBatches(items);
}
