import { after } from '../contract/awaitable.js';
import type { Batches, Step } from '../contract/parts.js';
import { inBatches, isIterable } from '../values/batches.js';
import { shown } from '../values/shown.js';
import { type RowFunction, rowStep, type RowStepOptions } from './row-step.js';

/** What `flatMap` holds of one row's results, so that a failure among them costs only that row. */
const HELD_RESULTS = 10_000;

export function flatMap<In, Out>(
  expand: RowFunction<In, Iterable<Out> | AsyncIterable<Out>>,
  options?: RowStepOptions,
): Step<In, Out> {
  async function emitMany(results: Iterable<Out> | AsyncIterable<Out>, out: Out[]): Promise<Batches<Out> | undefined> {
    const batches = inBatches(results);
    for (const end = out.length + HELD_RESULTS; out.length < end;) {
      const next = await batches.next();
      if (next.done) return undefined;
      for (const result of next.value) out.push(result);
    }
    return batches;
  }
  const emit = (results: Iterable<Out> | AsyncIterable<Out>, out: Out[]): ReturnType<typeof emitMany> | undefined => {
    if (!isIterable(results)) throw new TypeError(`the function must give a list of rows, not ${shown(results)}`);
    if (!Array.isArray(results)) return emitMany(results, out);
    for (const result of results as Out[]) out.push(result);
    return undefined;
  };
  return rowStep((context) => (row, out) => after(expand(row, context), (results) => emit(results, out)), {
    label: 'flatMap',
    ...options,
  });
}
