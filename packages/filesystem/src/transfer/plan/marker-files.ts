import type { Entry } from '../../contract/backend.js';
import { nameOf } from '../../contract/status.js';
import { lookUpDirectory } from '../../operations/common/look-up.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import type { Pages } from '../../operations/list/walk.js';
import type { Ends } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';

/** Some tools mark a bucket's folder `a` with an empty object `a`. A disk can hold only one of the two. */
export const meetsMarkerFiles = ({ source, destination }: Ends<OpenPlace>): boolean =>
  !source.backend.capabilities.directories && destination.backend.capabilities.directories === true;

const isEmptyFile = ({ type, size, special }: Entry): boolean => type === 'file' && size === 0 && !special;

const asDirectory = (directory: Entry, markerFile: Entry): Entry => ({ ...directory, markerFile });

/** The directory that a named file is the marker of, or else that file. */
export async function directoryIfMarker({ call }: Transfer, ends: Ends<OpenPlace>, entry: Entry): Promise<Entry> {
  const directory = meetsMarkerFiles(ends) && isEmptyFile(entry) && (await lookUpDirectory(ends.source, call));
  return directory ? asDirectory(directory, entry) : entry;
}

/** Joins each such file to its directory. In a sorted listing, only names like `a-b` and `a.b` come between the two. */
export async function* joiningMarkerFiles(pages: Pages): AsyncGenerator<Entry[]> {
  const waiting: Entry[] = [];
  for await (const entries of pages) {
    const page: Entry[] = [];
    for (const entry of entries) {
      for (let last; (last = waiting.at(-1)) && !mayPrecedeContents(entry.key, last.key);)
        page.push(...waiting.splice(-1));
      const marker = waiting.length > 0 && entry.key.startsWith(`${waiting.at(-1)?.key}/`) && waiting.pop();
      // A list of names has no entry for the directory, which then appears with its files.
      const joined = marker && marker.key === nameOf(entry) ? asDirectory(entry, marker) : entry;
      (isEmptyFile(entry) ? waiting : page).push(joined);
    }
    yield page;
  }
  yield waiting;
}

const mayPrecedeContents = (key: string, directory: string): boolean =>
  key.startsWith(directory) && key.charAt(directory.length) <= '/';
