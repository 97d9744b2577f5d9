import type { Backend } from '../contract/backend.js';
import { randomId } from '../support/digest.js';
import { diskBackend } from './disk/backend.js';
import { diskOf, systemCallsOf } from './disk/disk.js';

export async function memoryBackend(): Promise<Backend> {
  const { createFsFromVolume, Volume } = await import('memfs');
  const identity = { store: `memory:${randomId()}`, pathOf: (key: string) => `/${key}`, annotations: new Map() };
  const volume = new Volume();
  // memfs goes on counting a file that a rename has replaced, and then never finds its directory empty.
  const rename = async (from: string, to: string): Promise<void> => {
    const [moving, replaced] = [volume.lstatSync(from), volume.lstatSync(to, { throwIfNoEntry: false })];
    if (from !== to && moving?.isFile() && replaced?.isFile()) volume.unlinkSync(to);
    volume.renameSync(from, to);
  };
  return diskBackend(diskOf(identity, { ...systemCallsOf(createFsFromVolume(volume)), rename }));
}
