import type { Entry, KeyFailure, StatusRequest } from '../../contract/backend.js';
import { FilesystemError, invalid, isOfOneRequest, notFound } from '../../contract/errors.js';
import { childKey, hasProtocol, isIrregular, type Path, prefixOf } from '../../contract/path.js';
import { ignore } from '../../support/abort.js';
import { DigestTable } from '../../support/digest-table.js';
import { digestOf } from '../../support/digest.js';
import type { OpenPlace } from '../common/mount.js';
import type { Lines } from './criteria.js';

const LOOKS_AT_ONCE = 64;

export interface NamesRequest extends StatusRequest {
  onFailure: (failure: KeyFailure) => void;
  /** Is given each name that is missing, which is otherwise a failure. */
  onMissing?: (key: string) => Promise<void>;
}

/** The files that a list names under a directory, each once and in the list's order, without listing anything. */
export async function* lookUpNames(
  { backend, path }: OpenPlace,
  lines: Lines,
  isWanted: (key: string) => boolean,
  { signal, onRetry, noFollow, onFailure, onMissing }: NamesRequest,
): AsyncGenerator<Entry[]> {
  const look = async (key: string): Promise<Entry[]> => {
    try {
      const entry = await backend.status(key, { signal, onRetry, noFollow });
      if (entry?.type === 'directory') throw new FilesystemError('IS_DIRECTORY', 'it is a directory; list its files');
      if (entry && (noFollow || entry.type === 'file')) return [entry];
      if (!onMissing) throw notFound();
      await onMissing(key);
    } catch (error) {
      if (!isOfOneRequest(error)) throw error;
      onFailure({ key, error });
    }
    return [];
  };

  const seen = new DigestTable();
  const looks: Promise<Entry[]>[] = [];
  let number = 0;
  for await (const line of lines) {
    number++;
    if (line === '') continue;
    const name = nameUnder(path, line, backend.capabilities.directories);
    if (name === undefined) {
      const reason = `line ${number} of the list, ${JSON.stringify(line)}, is no name under it; write it relative to it`;
      onFailure({ key: path.key, error: invalid(reason) });
      continue;
    }
    const key = childKey(path.key, name);
    const digest = digestOf(key);
    if (!isWanted(key) || seen.get(digest)) continue;
    seen.add(digest);
    const started = look(key);
    started.catch(ignore);
    if (looks.push(started) === LOOKS_AT_ONCE) yield await (looks.shift() ?? started);
  }
  for (const started of looks) yield await started;
}

/** A line is a relative name, or the URI or absolute path that `ls -s` or `find` gives. It cannot leave the root. */
function nameUnder(root: Path, line: string, isOnDisk: boolean | undefined): string | undefined {
  const prefix = prefixOf(root.key);
  const starts = root.protocol === 'file' ? [`file:///${prefix}`, `/${prefix}`] : [`${root.protocol}://${prefix}`];
  const start = starts.find((each) => line.startsWith(each));
  if (start === undefined && (hasProtocol(line) || line.startsWith('/'))) return undefined;
  const name = start === undefined ? line.replace(/^\.\//, '') : line.slice(start.length);
  const segments = name.split('/');
  // A bucket's key may have `//` in it, but a proxy could resolve `..`.
  const isSafe = !segments.some((segment) => isIrregular(segment) && (isOnDisk || segment !== ''));
  return isSafe && segments.at(-1) !== '' && !name.includes('\0') ? name : undefined;
}
