import { type Filesystem, mountOf } from '../api/filesystem.js';
import { isDenied } from '../contract/errors.js';
import { declared } from '../operations/probes/conditions.js';
import { broken, limited, ok, type Verdict } from './finding.js';

/** Whether a mount can be reached, by one page of its root. It writes nothing, and throws if the mount cannot work. */
export async function diagnoseMount(filesystem: Filesystem, signal: AbortSignal): Promise<Verdict> {
  const backend = await mountOf(filesystem).backend();
  const { writeOnly, directories, provider, unlisted } = backend.capabilities;
  if (writeOnly) return ok('it is write-only');
  const kind = provider === undefined ? '' : ` (provider: ${provider})`;
  try {
    if (unlisted) return await backend.status('', { signal }).then(() => ok('it answers, and has no listings'));
    if (directories && !(await backend.status('', { signal })))
      return limited('its root does not exist', 'check root, unless the first write is meant to make it');
    await backend.list('', { limit: 1, signal });
    return ok(`it can be listed${kind}`);
  } catch (error) {
    if (!isDenied(error)) throw error;
    return limited(
      `it answers${kind}, but its root cannot be listed: ${error.reason}`,
      'give fs doctor a folder that these credentials may use',
    );
  }
}

/** Whether a mount can keep runs, as far as that is known without a write. */
export async function diagnoseRunStore(filesystem: Filesystem, uri: string): Promise<Verdict> {
  const { capabilities } = await mountOf(filesystem).backend();
  const honoured = declared(capabilities, 'put.ifMatch');
  if (honoured === false)
    return broken(`${uri} has no conditional writes`, 'set etl.store to a disk or to a store that has them');
  return ok(honoured ? uri : `${uri}, provided that it has conditional writes; check that with: fs doctor ${uri}`);
}
