import { ignore, invalid } from '@crossmount/filesystem/support';

/** Refuses a promise from a user's function, as it would be taken for `true` or for a row without columns. */
export function requireImmediate<T>(name: string, result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(ignore);
  throw invalid(`${name} cannot be async; work out beforehand what it needs`);
}
