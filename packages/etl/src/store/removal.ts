import type { Filesystem } from '@crossmount/filesystem';
import { ignore, unlessMissing } from '@crossmount/filesystem/support';
import type { RunKey } from '../contract/run-record.js';
import { folderOf } from './keys.js';
import { entriesOf } from './missing.js';
import { indexFiles } from './run-index.js';

async function removeAllBut(files: Filesystem, folder: string, kept: readonly string[]): Promise<void> {
  for await (const { path } of entriesOf(files, folder))
    if (!kept.includes(path.basename)) await files.rm(path, { recursive: true }).catch(unlessMissing);
}

/** Removes the files, then the record, then the index entries, so that a removal that is cut short can be run again. */
export async function removeRun(store: Filesystem, run: RunKey): Promise<void> {
  await removeAllBut(store, folderOf(run), ['run.json']);
  await store.rm(folderOf(run), { recursive: true }).catch(unlessMissing);
  for (const name of indexFiles(run)) await store.rm(name).catch(unlessMissing);
}

/** Removes what earlier attempts wrote into a run's directory, apart from their log. */
export async function clearOutputs(directory: Filesystem): Promise<void> {
  await removeAllBut(directory, '', ['run.json', 'input', 'log']);
  // A store that does not list unfinished uploads drops them by itself.
  for (const upload of await directory.uploads('').catch(() => [])) await directory.abortUpload(upload).catch(ignore);
}
