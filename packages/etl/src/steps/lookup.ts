import { RowError, stringifyJson } from '@crossmount/etl-io';
import { type OptionKinds, requireInteger } from '@crossmount/filesystem/support';
import { after, type Awaitable, isThenable } from '../contract/awaitable.js';
import type { Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { fieldsOf } from '../values/fields.js';
import { shown } from '../values/shown.js';
import { replacing } from './retyping.js';
import { ROW_STEP_OPTIONS, type RowStepOptions, tracedRowStep } from './row-step.js';

/** Options of `lookup`. */
export interface LookupOptions<R, Key, Value, Context = RunContext> extends RowStepOptions<Context> {
  /** Rows with an equal key share one `load`. */
  key: (row: R) => Key;
  /** Loads the value for a key, or returns `undefined` or `null` if there is no match. A failure is not cached. */
  load: (key: Key, context: Context) => Awaitable<Value>;
  /** How many keys to cache. The least recently used key is dropped first. Default 10,000. */
  cacheSize?: number;
  /**
   * If `load` finds nothing, the row fails and `onError` applies. By default the row passes on, with `null` in `as`.
   */
  required?: boolean;
}

type Options<R, Key> = LookupOptions<R, Key, unknown> & { as?: string };

export const LOOKUP_OPTIONS: OptionKinds<Options<never, never>> = {
  as: 'string',
  key: 'function',
  load: 'function',
  cacheSize: 'number',
  required: 'boolean',
  ...ROW_STEP_OPTIONS,
};

/** With `as`, the result goes into that column; without, its columns are merged into the row. */
export function lookup<R, Key>(options: Options<R, Key>): Step<R, unknown> {
  const { key: keyOf, load, as, required, cacheSize = 10_000 } = options;
  requireInteger('cacheSize', cacheSize, 0);
  return tracedRowStep(
    (context) => {
      const cache = new Map<string, unknown>();
      const cached = (key: Key): unknown => {
        const name = stringifyJson(key ?? null);
        const isKnown = cache.has(name);
        let value = isKnown ? cache.get(name) : load(key, context);
        if (!isKnown && isThenable(value)) {
          // Once it is there, the value replaces its promise, so that later rows need not wait.
          const pending = (value = Promise.resolve(value));
          pending.then(
            (loaded) => cache.get(name) === pending && cache.set(name, loaded),
            () => cache.delete(name),
          );
        }
        cache.delete(name);
        cache.set(name, value);
        if (cache.size > cacheSize) cache.delete(cache.keys().next().value as string);
        return value;
      };
      let [firstKey, hasMatched] = [undefined as string | undefined, false];
      context.addHook('after_transform', () => {
        if (firstKey !== undefined && !hasMatched)
          context.log.warn(`the lookup found nothing for any row; the first key was ${firstKey}`);
      });
      return (row, out) => {
        const key = keyOf(row);
        return after(cached(key), (value) => {
          if (required && (value ?? null) === null) throw new RowError(`the lookup found nothing for ${shown(key)}`);
          if (as === undefined && typeof (value ?? {}) !== 'object')
            throw new TypeError(`expected an object with columns, not ${shown(value)}; set "as" to put it in a column`);
          firstKey ??= shown(key);
          hasMatched ||= (value ?? null) !== null;
          out.push({ ...fieldsOf(row), ...(as === undefined ? fieldsOf(value ?? {}) : { [as]: value ?? null }) });
        });
      };
    },
    { label: as === undefined ? 'lookup' : `lookup ${as}`, ...options },
    { withoutRows: replacing(as === undefined ? [] : [as]) },
  );
}
