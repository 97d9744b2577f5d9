import type { Filesystem } from '../api/filesystem.js';
import type { Backend, Call, Entry } from '../contract/backend.js';
import { notFound } from '../contract/errors.js';
import type { Path } from '../contract/path.js';
import type { Verdict } from './finding.js';

/** A scratch folder on the store under examination. It holds `small`, with these bytes. */
export interface Workbench {
  files: Filesystem;
  backend: Backend;
  folder: Path;
  call: Call;
  small: Buffer;
}

/** `undefined` is for a check that does not apply to this kind of store. */
export type Check = (bench: Workbench) => Promise<Verdict | undefined>;

export async function entryAt({ backend, folder, call }: Workbench, name: string): Promise<Entry> {
  const entry = await backend.status(folder.join(name).key, { ...call, withChecksum: true });
  if (!entry) throw notFound();
  return entry;
}

/** Compares the bytes themselves, whatever the store's checksum says. */
export async function holdsBytes({ files, folder, call }: Workbench, name: string, bytes: Buffer): Promise<boolean> {
  return bytes.equals(await files.readFrom(folder.join(name), { signal: call.signal, verify: false }).bytes());
}
