import type { Call, KeyFailure, Removal } from '@crossmount/filesystem';
import { isMissing, linkedAbort } from '@crossmount/filesystem/support';

const DELETES_AT_ONCE = 16;

/** Deletes with a request for each key. */
export async function deleteEach(
  removals: readonly Removal[],
  call: Call,
  deleteOne: (removal: Removal, call: Call) => Promise<void>,
): Promise<KeyFailure[]> {
  const failures: KeyFailure[] = [];
  const queue = removals.values();
  const work = async (): Promise<void> => {
    // Node warns of a leak when many requests listen to one signal.
    const { signal, release } = linkedAbort(call.signal);
    for (const removal of queue) {
      await deleteOne(removal, { signal }).catch((error: unknown) => {
        // GCS answers 404 where AWS takes a missing key for a deleted one.
        if (!isMissing(error)) failures.push({ key: removal.key, error });
      });
      call.onActivity?.();
    }
    release();
  };
  await Promise.all(Array.from({ length: Math.min(DELETES_AT_ONCE, removals.length) }, work));
  return failures;
}
