import type { Backend, Call } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';
import { isWithin } from '../contract/location.js';
import { isIrregular, parentKey, prefixOf } from '../contract/path.js';
import { routed } from './routed.js';

/** Makes a directory the root. Where the store has links, one that leads outside is refused. */
export function rootLayer(inner: Backend, root: string): Backend {
  if (root === '') return inner;
  const prefix = prefixOf(root);
  const outerKey = (key: string): string => key.slice(prefix.length);

  const requireInside = async (key: string, call: Call | undefined, noFollow: boolean | undefined): Promise<void> => {
    if (key.split('/').some(isIrregular)) {
      throw new FilesystemError('INVALID_PATH', '".", ".." and empty segments cannot be used under a root');
    }
    const reached = noFollow ? parentKey(prefix + key) : prefix + key;
    const [location, rootLocation] = await Promise.all([inner.locate(reached, call), inner.locate(root, call)]);
    if (!isWithin(location, rootLocation)) {
      throw new FilesystemError('PERMISSION_DENIED', "a link leads outside the mount's root");
    }
  };

  const layer = routed(async (key, call, noFollow) => {
    if (key === '') return { backend: inner, key: root, outerKey };
    if (inner.capabilities.directories) await requireInside(key, call, noFollow);
    return { backend: inner, key: prefix + key, outerKey };
  }, inner);
  // The root may itself be a link, which is no entry of the mount.
  return {
    ...layer,
    status: (key, request) => layer.status(key, key === '' ? { ...request, noFollow: false } : request),
  };
}
