import type { Entry, KeyFailure, StatusRequest } from '../../contract/backend.js';
import { FilesystemError, invalid, isOfOneRequest, notFound } from '../../contract/errors.js';
import { childKey, foldName, hasProtocol, isIrregular, parentKey, type Path, prefixOf } from '../../contract/path.js';
import { ignore } from '../../support/abort.js';
import { DigestTable } from '../../support/digest-table.js';
import { digestOf } from '../../support/digest.js';
import { lookUp } from '../common/look-up.js';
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
  root: OpenPlace,
  lines: Lines,
  isWanted: (key: string) => boolean,
  request: NamesRequest,
): AsyncGenerator<Entry[]> {
  const { backend, path } = root;
  const { signal, onRetry, onFailure } = request;
  const { directories } = backend.capabilities;
  if (directories && (await lookUp(root, { signal, onRetry }))?.type !== 'directory')
    throw new FilesystemError('NOT_FOUND', 'there is no such directory');
  const files = new NamedFiles(root, isWanted, request);
  const looks: Promise<Entry[]>[] = [];
  let number = 0;
  for await (const line of lines) {
    number++;
    if (line === '' || line === '\r') continue;
    const name = nameUnder(path, line.replace(/\r$/, ''), directories);
    if (name === undefined) {
      const reason = `line ${number} of the list, ${JSON.stringify(line)}, is not a path inside this directory; write it relative to the directory`;
      onFailure({ key: path.key, error: invalid(reason) });
      continue;
    }
    const started = files.look(childKey(path.key, name), line.endsWith('\r'));
    started.catch(ignore);
    if (looks.push(started) === LOOKS_AT_ONCE) yield await (looks.shift() ?? started);
  }
  for (const started of looks) yield await started;
}

class NamedFiles {
  readonly #seen = new DigestTable();
  readonly #call: StatusRequest;
  /** Lists mostly keep a directory's files together, so only the latest is remembered. */
  #checked: { directory: string; outcome: Promise<void> } | undefined;

  constructor(
    private readonly root: OpenPlace,
    private readonly isWanted: (key: string) => boolean,
    private readonly request: NamesRequest,
  ) {
    this.#call = { signal: request.signal, onRetry: request.onRetry, noFollow: request.noFollow };
  }

  /** Gives the file, or nothing if it is unwanted, was seen before or has been reported. */
  async look(given: string, endsInReturn: boolean): Promise<Entry[]> {
    const { noFollow, onMissing, onFailure } = this.request;
    try {
      const key = endsInReturn ? await this.#meantBy(given) : given;
      const digest = digestOf(key);
      if (!this.isWanted(key) || this.#seen.get(digest)) return [];
      this.#seen.add(digest);
      if (noFollow) await this.#requireNoLinkAbove(key);
      const entry = await this.root.backend.status(key, this.#call);
      if (entry?.type === 'directory')
        throw new FilesystemError('IS_DIRECTORY', 'it is a directory; put the names of its files in the list instead');
      if (entry && (noFollow || entry.type === 'file')) return [entry];
      if (!onMissing) throw notFound();
      await onMissing(key);
    } catch (error) {
      if (!isOfOneRequest(error)) throw error;
      onFailure({ key: given, error });
    }
    return [];
  }

  /** A `\r` is how Windows ends a line, and also how macOS ends the name of a folder's icon. */
  async #meantBy(key: string): Promise<string> {
    const { backend } = this.root;
    const withReturn = await backend.status(`${key}\r`, this.#call).catch((error: unknown) => {
      if (!isOfOneRequest(error)) throw error;
    });
    if (!withReturn) return key;
    if (!(await backend.status(key, this.#call))) return `${key}\r`;
    throw invalid(
      'its line in the list ends in a carriage return, and files exist both with and without that character; select it with a pattern instead',
    );
  }

  /** A walk would not have descended there, so `rm` and `mv` must not reach it by name either. */
  async #requireNoLinkAbove(key: string): Promise<void> {
    const { backend, path } = this.root;
    const directory = parentKey(key);
    if (!backend.capabilities.directories || directory === path.key) return;
    const check = async (): Promise<void> => {
      const [own, root] = await Promise.all([
        backend.locate(directory, this.#call),
        backend.locate(path.key, this.#call),
      ]);
      if (foldName(own.key) !== foldName(childKey(root.key, directory.slice(prefixOf(path.key).length))))
        throw new FilesystemError('INVALID_PATH', 'it lies behind a link, which only --links follow passes through');
    };
    if (this.#checked?.directory !== directory) this.#checked = { directory, outcome: check() };
    await this.#checked.outcome;
  }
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
