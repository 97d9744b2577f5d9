import type { Call, Location } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { keyIsWithin } from '../../contract/location.js';
import { childKey, prefixOf } from '../../contract/path.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { payloadOf } from '../../operations/common/payload.js';
import { scratchKey } from '../../operations/probes/scratch.js';
import { ignore } from '../../support/abort.js';
import { type Ends, locateEnds } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';

/** Locates two directories. If one lies inside the other under a second address of its server, they get one store. */
export async function locateTrees(transfer: Transfer, roots: Ends<OpenPlace>): Promise<Ends<Location>> {
  const locations = await locateEnds(roots);
  const { source, destination } = locations;
  const nested =
    source.key !== destination.key &&
    (keyIsWithin(source.key, destination.key) || keyIsWithin(destination.key, source.key));
  const mayBeOneStore =
    roots.source.backend.capabilities.remote &&
    source.store !== destination.store &&
    kindOf(source) === kindOf(destination);
  if (!nested || !mayBeOneStore) return locations;
  if (transfer.options.dryRun)
    transfer.warn(
      'The source and destination overlap if their two endpoints are the same server; a dry run cannot check that',
    );
  if (transfer.options.dryRun || !(await areOneStore(roots, locations, transfer.call))) return locations;
  return { source, destination: { ...destination, store: source.store } };
}

export const overlapping = ({ path }: OpenPlace): FilesystemError =>
  new FilesystemError(
    'INVALID_PATH',
    `it overlaps the destination ${path.uri}; choose a destination that is neither inside the source nor above it`,
  );

const kindOf = ({ store }: Location): string | undefined => store.split(':', 1)[0];

/** Addresses cannot tell a second name of a server from another server, so an empty file is written and looked for. */
async function areOneStore(roots: Ends<OpenPlace>, locations: Ends<Location>, call: Call): Promise<boolean> {
  const { source, destination } = locations;
  const probe = scratchKey(source.key.length > destination.key.length ? source.key : destination.key);
  const keyAt = (end: keyof Ends<unknown>): string =>
    childKey(roots[end].path.key, probe.slice(prefixOf(locations[end].key).length));
  const { backend } = roots.destination;
  try {
    await backend.put(keyAt('destination'), payloadOf(new Uint8Array()), call);
    return (await roots.source.backend.status(keyAt('source'), call)) !== null;
  } catch (error) {
    if (error instanceof FilesystemError && !error.retryable && error.code !== 'ABORTED') return false;
    throw error;
  } finally {
    await backend.delete([{ key: keyAt('destination'), type: 'file' }], {}).catch(ignore);
  }
}
