import type { Backend, Entry, ListRequest, Page } from '../../contract/backend.js';
import { hasCode } from '../../contract/errors.js';
import { isIrregular, prefixOf } from '../../contract/path.js';
import { ignore, linkedAbort, throwIfAborted } from '../../support/abort.js';

const FOLDERS_AHEAD = 16;
/** Smaller folders would take many more requests than the pages that hold them. */
const LEAST_KEYS_A_FOLDER = 200;

export interface Listing extends Omit<ListRequest, 'cursor'> {
  /** Ask for each page while the one before is being used. For callers that will want them all. */
  prefetch?: boolean;
}

const started = <T>(work: Promise<T>): Promise<T> => {
  work.catch(ignore);
  return work;
};

/** The pages of a listing, in the store's order. */
export async function* pagesOf(
  backend: Backend,
  directory: string,
  listing: Listing,
  first?: Promise<Page>,
): AsyncGenerator<Page> {
  const { prefetch, ...request } = listing;
  const fetchPage = (cursor: unknown): Promise<Page> => backend.list(directory, { ...request, cursor });
  let page = await (first ?? fetchPage(undefined));
  const mayFanOut =
    backend.capabilities.listsFoldersAtOnce && request.recursive && !request.namePrefix && request.limit === undefined;
  if (mayFanOut && page.cursor !== undefined && hasLargeFolders(directory, page)) {
    yield page;
    if (yield* folderByFolder(backend, directory, listing, new Set(page.entries.map(({ key }) => key)))) return;
    page = await fetchPage(page.cursor);
  }
  // Whoever has taken a second page is likely to take all.
  for (let isLong = prefetch; ; isLong = true) {
    const next =
      isLong && page.cursor !== undefined && (prefetch || mayFanOut) ? started(fetchPage(page.cursor)) : undefined;
    yield page;
    if (page.cursor === undefined) return;
    throwIfAborted(request.signal);
    page = await (next ?? fetchPage(page.cursor));
  }
}

function hasLargeFolders(directory: string, { entries }: Page): boolean {
  const start = prefixOf(directory).length;
  const names = new Set(entries.map(({ key }) => key.slice(start).split('/', 1)[0]));
  return entries.length >= LEAST_KEYS_A_FOLDER * names.size;
}

/**
 * Each page of one listing needs the cursor of the page before, so a long link is idle most of the time. This lists the
 * next folders while one is being used, and leaves out the keys that are already `given`. It returns false, having
 * given nothing, if the directory cannot be listed that way.
 */
async function* folderByFolder(
  backend: Backend,
  directory: string,
  listing: Listing,
  given: ReadonlySet<string>,
): AsyncGenerator<Page, boolean> {
  const { signal, abort, release } = linkedAbort(listing.signal);
  const { prefetch, ...request } = { ...listing, signal };
  const ifDenied = (error: unknown): undefined => {
    if (!hasCode(error, 'PERMISSION_DENIED')) throw error;
    return undefined;
  };
  try {
    const top = await backend.list(directory, { ...request, recursive: false }).catch(ifDenied);
    const isFolder = ({ type, implied }: Entry): boolean => type === 'directory' && implied === true;
    const folders = top?.entries.filter(isFolder).map(({ key }) => key.slice(0, -1)) ?? [];
    const start = prefixOf(directory).length;
    if (
      !top ||
      top.cursor !== undefined ||
      folders.length === 0 ||
      folders.some((key) => isIrregular(key.slice(start)))
    )
      return false;

    const waiting = folders.values();
    const ahead: Promise<Page>[] = [];
    const askNext = (): void => {
      const { value: folder } = waiting.next();
      if (folder !== undefined) ahead.push(started(backend.list(folder, request)));
    };
    for (let count = 0; count < FOLDERS_AHEAD; count++) askNext();
    if (!(await ahead[0]?.catch(ifDenied))) return false;

    const unseen = (entries: readonly Entry[]): Entry[] => entries.filter(({ key }) => !given.has(key));
    for (const entry of top.entries) {
      if (!isFolder(entry)) yield { entries: unseen([entry]) };
      else {
        askNext();
        for await (const page of pagesOf(backend, entry.key.slice(0, -1), { ...request, prefetch }, ahead.shift()))
          yield { ...page, entries: unseen(page.entries) };
      }
    }
    return true;
  } finally {
    abort();
    release();
  }
}
