import type { Entry, KeyFailure, Location } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { isWithin } from '../../contract/location.js';
import { childKey, foldName, isIrregular, parentKey, Path, prefixOf } from '../../contract/path.js';
import { nameOf, pathOf } from '../../contract/status.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import type { Selection } from '../../operations/select/selection.js';
import { type Ends, type Job, type JobTree, throughLink } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';

const REMEMBERED_DIRECTORIES = 1000;

/** Maps the entries under one directory to their places under another, and keeps them inside it. */
export class Tree implements JobTree {
  readonly #checkedDirectories = new Map<string, Promise<void>>();

  constructor(
    readonly roots: Ends<OpenPlace>,
    readonly locations: Ends<Location>,
    /** For a pattern's match, its root is the pattern's fixed start. */
    readonly selection: Selection,
    readonly keepsSource = false,
  ) {}

  relativeName(entry: Entry): string {
    return nameOf(entry).slice(prefixOf(this.roots.source.path.key).length);
  }

  jobFor(entry: Entry): Job {
    const { source, destination } = this.roots;
    const key = childKey(destination.path.key, this.relativeName(entry));
    return {
      entry,
      tree: this,
      source: { ...source, path: pathOf(source.path.protocol, entry) },
      destination: { ...destination, path: Path.exact(destination.path.protocol, key) },
    };
  }

  async requireSafeLanding({ entry, destination }: Job): Promise<void> {
    const name = this.relativeName(entry);
    const { source: from, destination: to } = this.locations;
    if (isWithin(from, to) && isWithin({ ...to, key: childKey(to.key, name) }, from)) {
      throw new FilesystemError('INVALID_PATH', `it would land on ${destination.path.uri}, inside the source`);
    }
    if (!destination.backend.capabilities.directories) return;
    if (name.split('/').some(isIrregular)) {
      const reason =
        'a disk resolves the ".", ".." or "//" in its name, so it would land on another file or outside the destination';
      throw new FilesystemError('INVALID_PATH', reason);
    }
    await this.#requireNoLinkAt(entry.type === 'directory' ? name : parentKey(name));
  }

  #requireNoLinkAt(directory: string): Promise<void> {
    if (this.#checkedDirectories.size > REMEMBERED_DIRECTORIES) this.#checkedDirectories.clear();
    const { backend, path } = this.roots.destination;
    const check = async (): Promise<void> => {
      const key = childKey(path.key, directory);
      const expected = childKey(this.locations.destination.key, directory);
      if (directory === '' || foldName((await backend.locate(key)).key) === foldName(expected)) return;
      throw throughLink(Path.exact(path.protocol, key));
    };
    const checked = this.#checkedDirectories.get(directory) ?? check();
    this.#checkedDirectories.set(directory, checked);
    return checked;
  }
}

/** Records what a listing could not read as failures of the transfer. */
export function listingFailures({ report }: Transfer, { path }: OpenPlace): (failure: KeyFailure) => void {
  return ({ key, error }) => report.fail(error, Path.exact(path.protocol, key).uri);
}
