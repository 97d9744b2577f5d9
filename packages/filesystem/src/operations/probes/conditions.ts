import type { Backend, Call, Capabilities } from '../../contract/backend.js';
import { amended, isOfOneRequest } from '../../contract/errors.js';
import type { Condition } from './trials.js';

const requestOf = (condition: Condition): 'put' | 'upload' | 'delete' =>
  condition.slice(0, condition.indexOf('.')) as 'put' | 'upload' | 'delete';

/** What the backend says of a condition, or `undefined` if only a probe can tell. */
export function declared({ conditions }: Capabilities, condition: Condition): boolean | undefined {
  const request = requestOf(condition);
  return conditions?.unproven?.includes(request) ? undefined : conditions?.[request] === true;
}

/** Whether the store honours a condition at a key. It throws if a probe is needed and gets no answer. */
export async function honours(backend: Backend, key: string, condition: Condition, call: Call): Promise<boolean> {
  const known = declared(backend.capabilities, condition);
  if (known !== undefined) return known;
  try {
    return await (await import('./answers.js')).learn(backend, key, condition, call);
  } catch (error) {
    if (!isOfOneRequest(error)) throw error;
    const reason =
      `testing whether this server honours conditional writes needs a scratch file in the same folder, and that failed: ${error.reason}. ` +
      "If you know that the server honours them, set the mount's provider or full_conditions";
    throw amended(error, {}, reason);
  }
}

/** Like `honours`, for a caller that has another way. It gives `undefined` if a probe is refused. */
export function honoursIfKnown(
  backend: Backend,
  key: string,
  condition: Condition,
  call: Call,
): Promise<boolean | undefined> {
  return honours(backend, key, condition, call).catch((error: unknown) => {
    if (isOfOneRequest(error)) return undefined;
    throw error;
  });
}
