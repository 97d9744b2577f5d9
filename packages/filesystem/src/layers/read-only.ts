import type { Backend, Call } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';

const readOnlyError = (): FilesystemError => new FilesystemError('PERMISSION_DENIED', 'the mount is read-only');

const refuse = (): Promise<never> => Promise.reject(readOnlyError());

/** Lists what may pass rather than what may not, so a method added to the contract is closed by default. */
export function readOnlyLayer(inner: Omit<Backend, 'put' | 'upload' | 'delete'>): Backend {
  const sign = inner.sign?.bind(inner);
  return {
    capabilities: { ...inner.capabilities, readOnly: true },
    locate: (key: string, call?: Call) => inner.locate(key, call),
    status: (key, request) => inner.status(key, request),
    list: (key, request) => inner.list(key, request),
    read: (key, request) => inner.read(key, request),
    sign: sign && ((key, request) => (request.method === 'GET' ? sign(key, request) : refuse())),
    listUploads: inner.listUploads?.bind(inner),
    put: refuse,
    upload: refuse,
    delete: refuse,
    abortUpload: refuse,
  };
}

/** Refuses before any work is done, which a dry run and a move need. */
export function requireWritable(backend: Backend): void {
  if (backend.capabilities.readOnly) throw readOnlyError();
}
