import { parseJson, stringifyJson } from '@crossmount/etl-io';
import { ignore, invalid } from '@crossmount/filesystem/support';
import { isDeepStrictEqual } from 'node:util';
import type { Commit } from '../contract/commit.js';
import type { RunState } from '../contract/run-context.js';
import { shown } from '../values/shown.js';

const OWN_PREFIX = 'crossmount.';

/** `context.state`. It gives and keeps copies, so that only `set` changes it. */
export function userState(commit: Pick<Commit, 'begin' | 'recall' | 'remember'>): RunState {
  const begin = (key: string): Promise<void> => {
    if (typeof key === 'string' && key !== '' && !key.startsWith(OWN_PREFIX)) return commit.begin();
    throw invalid(`a key of the state must be text that does not start with ${OWN_PREFIX}, not ${shown(key)}`);
  };
  return {
    async get<Value>(key: string): Promise<Value | undefined> {
      await begin(key);
      return structuredClone(commit.recall(key)) as Value | undefined;
    },
    async set(key, value) {
      const copy = value === undefined ? undefined : storedCopy(key, value);
      await begin(key);
      commit.remember(key, () => copy);
    },
  };
}

/** The value as the next run will get it. A small bigint comes back as a number, and any other change is refused. */
function storedCopy(key: string, value: unknown): unknown {
  const copy = parseJson(stringifyJson(value), { onWarning: ignore });
  if (isSame(value, copy)) return copy;
  throw invalid(
    `the state's ${shown(key)} would be changed by being stored as JSON; use text, numbers, lists and plain objects, such as a Date's ISO text`,
  );
}

function isSame(value: unknown, copy: unknown): boolean {
  if (typeof value === 'bigint') return String(value) === String(copy);
  if (typeof value !== 'object' || value === null) return isDeepStrictEqual(value, copy);
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);
  return (
    isPlain && Object.entries(value).every(([name, item]) => isSame(item, Reflect.get(Object(copy) as object, name)))
  );
}
