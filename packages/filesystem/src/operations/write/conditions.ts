import type { Backend, Call, Upload, WriteRequest } from '../../contract/backend.js';
import { alreadyExists, amended, isDenied, unsupported } from '../../contract/errors.js';
import { isConditional } from '../../contract/versions.js';
import { honours, honoursIfKnown } from '../probes/conditions.js';

/** A write as the rules see it. */
export interface Write extends WriteRequest {
  /** Its `ifAbsent` only avoids overwriting, so a look may take the place of that. */
  noClobber?: boolean;
}

/** Refuses conditions that the store would not honour, and says what to do `instead`. */
export async function requireConditions(
  backend: Backend,
  key: string,
  conditions: readonly ('ifAbsent' | 'ifMatch')[],
  instead: string,
  call: Call,
): Promise<void> {
  for (const condition of conditions) {
    if (!(await honours(backend, key, `put.${condition}`, call)))
      throw unsupported(`this store has no conditional writes (${condition}); ${instead}`);
  }
}

/** What keeps a write from replacing a file: a condition, a look, or both where the store's habits are unknown. */
export async function sparing(backend: Backend, key: string, call: Call): Promise<Write> {
  if (backend.capabilities.writeOnly) return {};
  const isHonoured = await honoursIfKnown(backend, key, 'put.ifAbsent', call);
  return { noClobber: true, ifAbsent: isHonoured !== false, looksFirst: isHonoured !== true };
}

/** Does the looking for a write that needs it. Only an answer that there is no file lets the write go on. */
export async function lookFirst(backend: Backend, key: string, write: Write): Promise<void> {
  if (!write.looksFirst) return;
  const { signal, onRetry } = write;
  const existing = await backend.status(key, { signal, onRetry }).catch((error: unknown) => {
    if (!isDenied(error)) throw error;
    const reason = write.ifAbsent
      ? "it may exist, and these credentials can neither check that nor write a scratch file to test the server's conditional " +
        "writes. If you know that the server honours them, set the mount's provider or full_conditions"
      : 'it may exist, but these credentials cannot check that, and no conditional write can protect it here. ' +
        'Give the credentials permission to read and list, or allow overwriting';
    throw amended(error, {}, reason);
  });
  if (existing) throw alreadyExists();
}

/** False if the store may ignore this write's condition when the file comes in parts. */
export async function holdsInParts(backend: Backend, key: string, write: Write): Promise<boolean> {
  if (!isConditional(write)) return true;
  return (await honoursIfKnown(backend, key, write.ifAbsent ? 'upload.ifAbsent' : 'upload.ifMatch', write)) === true;
}

/** Makes an upload look once more just before it publishes, since its parts may have taken long. */
export function lookingAgain<Started extends Upload>(
  backend: Backend,
  key: string,
  write: Write,
  upload: Started,
): Started {
  if (!write.looksFirst) return upload;
  const complete = upload.complete.bind(upload);
  upload.complete = (file, call) => lookFirst(backend, key, { ...write, ...call }).then(() => complete(file, call));
  return upload;
}
