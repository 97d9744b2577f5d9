import type { Backend } from '../contract/backend.js';
import { nodeFs, promisify } from '../support/builtins.js';
import { diskBackend } from './disk/backend.js';
import { diskOf, nativePath, systemCallsOf } from './disk/disk.js';
import { quickCalls } from './disk/quick-calls.js';

const LOCAL = new WeakSet<Backend>();

/** Whether it is this machine's disk itself, with no root and no other layer. */
export const isBareDisk = (backend: Backend): boolean => LOCAL.has(backend);

export function localBackend(): Backend {
  // Only the native call gives a name's true case on a case-blind disk.
  const calls = { ...systemCallsOf(nodeFs), realpath: promisify(nodeFs.realpath.native) };
  const backend = diskBackend(diskOf({ store: 'file', pathOf: nativePath }, calls, quickCalls(calls)));
  LOCAL.add(backend);
  return backend;
}
