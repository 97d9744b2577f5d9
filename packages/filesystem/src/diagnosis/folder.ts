import { randomBytes } from 'node:crypto';
import { type Filesystem, mountOf } from '../api/filesystem.js';
import type { Backend } from '../contract/backend.js';
import { FilesystemError, hasCode, isDenied, isMissing } from '../contract/errors.js';
import type { Path } from '../contract/path.js';
import { forward } from '../layers/forward.js';
import { requireWritable } from '../layers/read-only.js';
import { lookUp } from '../operations/common/look-up.js';
import { opened } from '../operations/common/mount.js';
import { throwIfAborted } from '../support/abort.js';
import { randomId } from '../support/digest.js';
import { CONDITION_CHECKS } from './condition-checks.js';
import { CONTENT_CHECKS } from './content-checks.js';
import { broken, type Finding, limited, ok, type Verdict } from './finding.js';
import { type Check, holdsBytes, type Workbench } from './workbench.js';

/** Tries what Crossmount depends on, in a scratch folder under this one. It removes that, also after an abort. */
export async function diagnoseFolder(
  filesystem: Filesystem,
  parent: Path,
  signal: AbortSignal,
  report: (finding: Finding) => void,
): Promise<void> {
  const written = new Set<string>();
  const files = filesystem.withLayer((inner) => noting(inner, written));
  const backend = await mountOf(files).backend();
  if (backend.capabilities.unlisted)
    return report({ check: 'read', ...(await verdictOnUrl(filesystem, parent, signal)) });
  requireWritable(backend);
  await requireFolder(files, parent, backend.capabilities.directories === true, signal);
  const folder = parent.join(`.crossmount-doctor-${randomId()}/`);
  const bench: Workbench = { files, backend, folder, call: { signal }, small: randomBytes(100) };
  const run = async (check: string, verdictOf: Check): Promise<Verdict | undefined> => {
    const verdict = await verdictOf(bench).catch(verdictOnFailure);
    throwIfAborted(signal);
    if (verdict) report({ check, ...verdict });
    return verdict;
  };

  let mayHaveWritten = true;
  try {
    await files.write(folder.join('small'), bench.small, { signal }).catch((error: unknown) => {
      mayHaveWritten = hasCode(error, 'ABORTED');
      throw error;
    });
    if ((await run('write and read', readsBack))?.status !== 'ok') return;
    for (const [check, verdictOf] of Object.entries({ ...CONDITION_CHECKS, ...CONTENT_CHECKS }))
      await run(check, verdictOf);
  } finally {
    if (mayHaveWritten) report({ check: 'remove', ...(await cleanUp(bench, written)) });
  }
}

async function verdictOnUrl(filesystem: Filesystem, path: Path, signal: AbortSignal): Promise<Verdict> {
  const entry = await lookUp(await opened(mountOf(filesystem).place(path)), { signal });
  if (entry?.type !== 'file') return broken('there is no such file', 'on a read-only web mount, name a file');
  return entry.sequential
    ? limited('the server cannot serve byte ranges of a fixed version of the file, so it is read as one stream')
    : ok('the file can be read in ranges, and a download resumes');
}

/** Notes the keys that are written, so that credentials which cannot list can still remove them. */
function noting(inner: Backend, written: Set<string>): Backend {
  const { copy, ...rest } = forward(inner);
  const noted = (key: string): string => (written.add(key), key);
  return {
    ...rest,
    put: (key, payload, request) => inner.put(noted(key), payload, request),
    upload: (key, request) => inner.upload(noted(key), request),
    copy: copy && ((source, key, request) => copy(source, noted(key), request)),
  };
}

/** In a bucket a folder need not exist. On a disk, making one would leave it behind. */
async function requireFolder(files: Filesystem, path: Path, mustExist: boolean, signal: AbortSignal): Promise<void> {
  const status = await files.status(path, { signal }).catch((error: unknown) => {
    if (!isDenied(error)) throw error;
  });
  if (status?.type === 'directory' || (!status && !mustExist)) return;
  throw new FilesystemError('NOT_DIRECTORY', `${status ? 'it is a file' : 'there is no such folder'}; name a folder`);
}

const readsBack: Check = async (bench) =>
  (await holdsBytes(bench, 'small', bench.small))
    ? ok('a file comes back as it was')
    : broken('a file came back changed');

const verdictOnFailure = (error: unknown): Verdict =>
  isDenied(error) ? limited(`these credentials do not allow the check: ${error.reason}`) : broken(error);

async function cleanUp({ files, backend, folder }: Workbench, written: Set<string>): Promise<Verdict> {
  try {
    const failures = await backend.delete(
      Array.from(written, (key) => ({ key, type: 'file' })),
      {},
    );
    for (const { error } of failures) if (!hasCode(error, 'INVALID_PATH')) throw error;
    // A store with real directories still has those, and so may one that seems flat.
    await files.rm(folder, { recursive: true }).catch((error: unknown) => {
      if (!isMissing(error) && !isDenied(error)) throw error;
    });
    return ok('the scratch folder is gone');
  } catch (error) {
    return broken(error, `remove ${folder.uri}/ yourself`);
  }
}
