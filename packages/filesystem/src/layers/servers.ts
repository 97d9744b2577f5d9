import type { Backend } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';
import type { PlainBackend } from './forward.js';
import { routed } from './routed.js';

/**
 * A backend whose keys start with a server's name. `open` makes no request, and gives backends that are all `like` one.
 * `form` shows how a URI is written.
 */
export function serversBackend(open: (name: string) => Backend, like: Backend, form: string): PlainBackend {
  const backends = new Map<string, Backend>();
  return routed(async (key) => {
    const [name = ''] = key.split('/', 1);
    if (name === '') throw new FilesystemError('INVALID_PATH', `write it as ${form}`);
    const backend = backends.get(name) ?? open(name);
    backends.set(name, backend);
    return { backend, key: key.slice(name.length + 1), outerKey: (inner) => (inner ? `${name}/${inner}` : name) };
  }, like);
}
