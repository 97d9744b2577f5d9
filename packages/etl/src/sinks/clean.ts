import { Path } from '@crossmount/filesystem';
import { invalid, isMissing } from '@crossmount/filesystem/support';
import type { RunContext } from '../contract/run-context.js';
import { outputsOf } from './outputs.js';

export function requireOwnFolder(folder: Path): void {
  const holdsWorkingDirectory = `${Path.from('.').uri}/`.startsWith(`${folder.uri}/`);
  if (folder.key === '' || holdsWorkingDirectory)
    throw invalid(`clean would remove everything else in ${folder.uri}; start the template with a folder of its own`);
}

/** Removes from a folder the files that the run has not written. `written` counts those that the sink put there. */
export async function clean(
  folder: Path,
  written: number,
  keep: RegExp | undefined,
  context: RunContext,
): Promise<void> {
  const { table, log } = context;
  // The file of a row that is missing by mistake would pass for stale.
  if (context.rejectedCount() > 0) return log.warn(`${folder.uri} is not cleaned, as rows were rejected`);
  if (written === 0) return log.warn(`${folder.uri} is not cleaned, as there were no rows`);
  const outputs = await outputsOf(context);
  const stale: Path[] = [];
  const folders: Path[] = [];
  for await (const { path, type } of table.list(folder, { recursive: true })) {
    const name = path.key.slice(folder.key.length + 1);
    if (type === 'symlink' || /(?:^|\/)\./.test(name) || (keep && name.search(keep) >= 0) || outputs.has(path.uri))
      continue;
    (type === 'directory' ? folders : stale).push(path);
  }
  if (stale.length === 0) return;
  await table.rm(stale);
  for (const path of folders.reverse())
    if (stale.some(({ key }) => key.startsWith(`${path.key}/`))) await removeIfEmpty(path, context);
  log.info(`removed ${stale.length} stale file${stale.length === 1 ? '' : 's'} from ${folder.uri}`);
}

async function removeIfEmpty(folder: Path, { table }: RunContext): Promise<void> {
  try {
    const entries = table.list(folder, { pageSize: 2 })[Symbol.asyncIterator]();
    const { done } = await entries.next();
    await entries.return?.();
    if (done) await table.rm(folder, { recursive: true });
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}
