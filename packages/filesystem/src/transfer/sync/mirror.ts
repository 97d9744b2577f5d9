import type { Entry, KeyFailure, Location } from '../../contract/backend.js';
import { located } from '../../contract/errors.js';
import { childKey, parentKey, Path } from '../../contract/path.js';
import { nameOf } from '../../contract/status.js';
import { type Pages, walk } from '../../operations/list/walk.js';
import { Selection } from '../../operations/select/selection.js';
import type { Transfer } from '../common/transfer.js';
import { joiningMarkerFiles, meetsMarkerFiles } from '../plan/marker-files.js';
import type { Counterpart } from '../plan/queue-tree.js';
import { listingFailures, type Tree } from '../plan/tree.js';
import type { DestinationIndex } from './destination-index.js';

/** A tree's destination beside its source: what it holds, and which of that the source lacks. */
export class Mirror implements Counterpart {
  /** Those that match the name patterns, of whatever age, size or shard. */
  sourceFiles = 0;
  backups: Location | undefined;
  readonly sourceLinks: string[] = [];
  /** The destination's keys for links that were not taken. An earlier run may have followed them. */
  readonly #skipped = new Set<string>();
  readonly #selection: Selection;

  /** With `withExcluded`, what the name patterns leave out counts as extra. */
  constructor(
    private readonly transfer: Transfer,
    private readonly tree: Tree,
    private readonly index: DestinationIndex,
    private readonly withExcluded = false,
  ) {
    this.#selection = new Selection(transfer.criteria, tree.roots.destination.path);
  }

  /** Fills the index. With a list of names nothing is listed, and each job looks for its own file. */
  async load(): Promise<void> {
    if (this.transfer.criteria.names) return;
    for await (const entry of this.#list()) this.index.add(nameOf(entry), entry);
  }

  note(entry: Entry, isTaken: boolean): void {
    const matches = this.tree.selection.matches(entry);
    if (entry.type === 'symlink') this.sourceLinks.push(entry.key);
    if (matches && entry.type !== 'directory') this.sourceFiles++;
    if (matches || !this.withExcluded) this.index.want(this.#keyOf(entry), entry);
    if (entry.type === 'symlink' && !isTaken && this.transfer.criteria.links !== 'follow')
      this.#skipped.add(this.#keyOf(entry));
  }

  hasDirectory(entry: Entry): boolean {
    return this.index.get(this.#keyOf(entry), entry) !== undefined;
  }

  /** What is selected, is not in the source, and has not changed. It lists again, since the index keeps no names. */
  async *extras(): AsyncGenerator<Entry> {
    if (!this.index.hasExtras) return;
    for await (const entry of this.#list()) {
      if (!this.index.isExtra(nameOf(entry), entry)) continue;
      if (!this.#selection.matches(entry) || (this.#selection.takes(entry) && !this.#isSkipped(nameOf(entry))))
        yield entry;
    }
  }

  #keyOf(entry: Entry): string {
    return childKey(this.tree.roots.destination.path.key, this.tree.relativeName(entry));
  }

  #isSkipped(key: string): boolean {
    return key !== '' && (this.#skipped.has(key) || this.#isSkipped(parentKey(key)));
  }

  async *#list(): AsyncGenerator<Entry> {
    const { transfer, withExcluded } = this;
    const { source, destination } = this.tree.roots;
    const reportFailure = listingFailures(transfer, destination);
    const onFailure = (failure: KeyFailure): void => {
      if (withExcluded || !this.#selection.excludes({ key: failure.key, type: 'directory' })) reportFailure(failure);
    };
    const place = { ...destination, path: Path.exact(destination.path.protocol, destination.path.key, true) };
    let pages: Pages = walk(place, { ...transfer.call, recursive: true, prefetch: true, onFailure });
    // A disk that was copied from a bucket has no file for a folder's marker, and that is no difference.
    if (transfer.operation === 'check' && meetsMarkerFiles({ source: destination, destination: source }))
      pages = joiningMarkerFiles(pages);
    try {
      for await (const entries of pages)
        yield* entries.filter((entry) => withExcluded || this.#selection.matches(entry));
    } catch (error) {
      throw located(error, 'list', destination.path.uri);
    }
  }
}
