import type { Entry } from '../../contract/backend.js';
import { FilesystemError, notFound } from '../../contract/errors.js';
import type { Path } from '../../contract/path.js';
import { nameOf } from '../../contract/status.js';

export const needsRecursive = (): FilesystemError =>
  new FilesystemError('IS_DIRECTORY', 'it is a directory; add -r (recursive) to include everything in it');

export function missingArgument(path: Path): FilesystemError {
  if (!path.isPattern) return notFound();
  return new FilesystemError('NOT_FOUND', 'no such file or directory; add --glob if it is a pattern');
}

/**
 * The matches to act on. A directory taken recursively covers the matches inside it, and one that `**` merely passes
 * through on the way to files is left out.
 */
export async function* outermost(
  matches: AsyncIterable<Entry>,
  pattern: Path,
  recursive: boolean | undefined,
): AsyncGenerator<Entry> {
  let covered: string | undefined;
  for await (const entry of matches) {
    if (covered !== undefined && entry.key.startsWith(covered)) continue;
    if (entry.type === 'directory') {
      if (recursive) covered = `${nameOf(entry)}/`;
      else if (pattern.key.includes('**')) continue;
    }
    yield entry;
  }
}
