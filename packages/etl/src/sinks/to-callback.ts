import { isThenable } from '../contract/awaitable.js';
import { type Part, partOf, type Sink } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';

/**
 * Calls a function for each row in turn. If the function throws, the run fails, and the effects of earlier calls are
 * not undone.
 *
 * @example
 * ```ts
 * pipeline('orders').read(rows).write(toCallback((order, { log }) => log.info('loaded', order)));
 * ```
 */
export function toCallback<R>(take: (row: R, context: RunContext) => unknown, options: Part = {}): Sink<R> {
  return {
    ...partOf('toCallback', options, 'callback'),
    prepare: (context) => ({
      async write(rows) {
        for (const row of rows) {
          const result = take(row, context);
          if (!isThenable(result)) continue;
          await result;
          context.signal.throwIfAborted();
        }
      },
    }),
  };
}
