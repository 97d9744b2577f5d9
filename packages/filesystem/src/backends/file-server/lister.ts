import type { Call, Entry, KeyFailure, ListRequest, Page, UploadEntry } from '../../contract/backend.js';
import { FilesystemError, isMissing, isOfOneRequest } from '../../contract/errors.js';
import { childKey, isIrregular, parentKey } from '../../contract/path.js';
import { isOrphan, isScratch, isTemporary } from '../disk/temporary-names.js';
import { entryOf, type FileServer, type Stats } from './server.js';

const PAGE_SIZE = 1000;
/** So many subdirectories are read at once, which hides the round trips that each takes. */
const READ_AHEAD = 16;

type Child = Entry | KeyFailure;

/** Where a walk is. It is copied for each page, since a page may be asked for again. */
interface Cursor {
  stack: { children: readonly Child[]; next: number }[];
  ahead: Map<string, Child[]>;
}

const isDirectory = (child: Child): boolean => 'type' in child && child.type === 'directory';

/** Walks depth first, and never through a link. */
export async function listPage(server: FileServer, directory: string, request: ListRequest): Promise<Page> {
  const given = request.cursor as Cursor | undefined;
  const stack = given?.stack.map((frame) => ({ ...frame })) ?? [
    { children: childrenOf(directory, await namesIn(server, directory, request), request.namePrefix), next: 0 },
  ];
  const ahead = new Map(given?.ahead);
  const page: Required<Omit<Page, 'cursor'>> = { entries: [], failures: [] };
  for (let frame; page.entries.length < (request.limit ?? PAGE_SIZE) && (frame = stack.at(-1));) {
    const child = frame.children[frame.next++];
    if (!child) stack.pop();
    else if ('error' in child) page.failures.push(child);
    else page.entries.push(child);
    if (!child || !request.recursive || !isDirectory(child)) continue;
    if (!ahead.has(child.key)) {
      const coming = frame.children.slice(frame.next - 1, frame.next + PAGE_SIZE).filter(isDirectory);
      const read = async ({ key }: Child): Promise<unknown> => ahead.set(key, await withinListed(server, key, request));
      await Promise.all(coming.slice(0, READ_AHEAD).map(read));
    }
    stack.push({ children: ahead.get(child.key) ?? [], next: 0 });
    ahead.delete(child.key);
  }
  return { ...page, cursor: stack.length > 0 ? { stack, ahead } : undefined };
}

/** The temporary files under a directory. Each is given under its own name, as its target's is not recorded. */
export async function listTemporaries(server: FileServer, directory: string, call: Call): Promise<UploadEntry[]> {
  const found: UploadEntry[][] = [];
  for (const { name, type, modified = 0 } of await namesIn(server, directory, call)) {
    const key = childKey(directory, name);
    if (isTemporary(name)) found.push([{ key, id: name, started: new Date(modified), orphaned: isOrphan(name) }]);
    else if (type === 'directory' && !call.shallow && isUsable(name))
      found.push(await listTemporaries(server, key, call));
  }
  return found.flat();
}

/** A directory that is closed must not pass for an empty one, though some servers call it missing. */
async function withinListed(server: FileServer, key: string, call: Call): Promise<Child[]> {
  try {
    return childrenOf(key, await server.list(key, call));
  } catch (error) {
    if (!isOfOneRequest(error)) throw error;
    if (!isMissing(error)) return [{ key, error }];
    const parent = parentKey(key);
    const isThere = (await namesIn(server, parent, call)).some(({ name }) => childKey(parent, name) === key);
    return isThere ? [{ key, error: new FilesystemError('PERMISSION_DENIED', 'the server does not list it') }] : [];
  }
}

function childrenOf(directory: string, names: (Stats & { name: string })[], prefix = ''): Child[] {
  // With a slash after a directory's name, they sort as a bucket would.
  const order = ({ name, type }: Stats & { name: string }): string => (type === 'directory' ? `${name}/` : name);
  const reason = 'its name is not UTF-8, or has a slash; rename it';
  return names
    .filter(({ name }) => name.startsWith(prefix) && !isScratch(name))
    .sort((a, b) => (order(a) < order(b) ? -1 : 1))
    .map((stats) => {
      const key = childKey(directory, stats.name);
      return isUsable(stats.name) ? entryOf(key, stats) : { key, error: new FilesystemError('INVALID_PATH', reason) };
    });
}

const isUsable = (name: string): boolean => !isIrregular(name) && !/[/\0\uFFFD]/.test(name);

/** None for what is missing, or is a file. */
async function namesIn(server: FileServer, directory: string, call: Call): ReturnType<FileServer['list']> {
  try {
    return await server.list(directory, call);
  } catch (error) {
    if (isMissing(error)) return [];
    if (!isOfOneRequest(error) || (await server.stat(directory, call, true))?.type === 'directory') throw error;
    return [];
  }
}
