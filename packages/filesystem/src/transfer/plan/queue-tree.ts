import type { Entry } from '../../contract/backend.js';
import { prefixOf } from '../../contract/path.js';
import { nameOf } from '../../contract/status.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { walk } from '../../operations/list/walk.js';
import { Remover } from '../../operations/remove/batches.js';
import type { Transfer } from '../common/transfer.js';
import { queueJob } from '../file/run-job.js';
import { listingFailures, type Tree } from './tree.js';

/** Narrows a tree's copy, for `sync`. */
export interface Selector {
  /** Sees every listed entry once, and says whether to take it. */
  admit(entry: Entry): boolean;
  /** True if the destination is known to have this directory. */
  hasDirectory(entry: Entry): boolean;
  /** True if what could not be listed at this key is not wanted anyway. */
  ignores(key: string): boolean;
}

/** Queues all that lies under a tree's source, while it is being listed. */
export async function copyTree(transfer: Transfer, tree: Tree, root: Entry, selector?: Selector): Promise<void> {
  const { source, destination } = tree.roots;
  const removesSource = transfer.isMove && !tree.keepsSource;
  // A link's target may lie in the tree, and has to be read before it is moved away.
  const linksFirst = removesSource && source.backend.makeLink !== undefined && !destination.backend.makeLink;
  if (linksFirst) await moveLinks(transfer, tree);

  const directories = new DirectoryCopier(transfer, tree, selector);
  const reportFailure = listingFailures(transfer, source);
  await directories.addRoot(root);
  const pages = walk(source, {
    ...transfer.call,
    recursive: true,
    prefetch: source.backend.capabilities.remote,
    onMarker: (marker) => directories.noteMarker(marker),
    onFailure: (failure) => selector?.ignores(failure.key) || reportFailure(failure),
  });
  for await (const entries of pages) {
    for (const entry of entries) {
      if (selector && !selector.admit(entry)) continue;
      await directories.see(entry);
      if (entry.type === 'file' || (entry.type === 'symlink' && !linksFirst))
        await queueJob(transfer, tree.jobFor(entry));
    }
  }
  await directories.finish();
}

async function moveLinks(transfer: Transfer, tree: Tree): Promise<void> {
  // The walk that follows reports what cannot be listed.
  for await (const entries of walk(tree.roots.source, {
    ...transfer.call,
    recursive: true,
    onFailure: () => undefined,
  })) {
    for (const entry of entries) if (entry.type === 'symlink') await queueJob(transfer, tree.jobFor(entry));
  }
  await transfer.drain();
}

/** Makes a tree's directories: each one on a disk, and in a bucket only the empty ones, which no file would imply. */
class DirectoryCopier {
  /** Removes the source's directories after a move. */
  readonly #remover: Remover | undefined;
  /** The directory just listed, while nothing in it has been. */
  #perhapsEmpty: Entry | undefined;
  #root: Entry | undefined;

  constructor(
    private readonly transfer: Transfer,
    private readonly tree: Tree,
    private readonly selector: Selector | undefined,
  ) {
    const { report, call, isMove, options } = transfer;
    const removes = isMove && !tree.keepsSource && !options.dryRun;
    this.#remover = removes ? new Remover(tree.roots.source, report, { call, keepOccupied: true }) : undefined;
  }

  async addRoot(root: Entry): Promise<void> {
    this.#root = root;
    if (!this.#makesEach) this.#perhapsEmpty = root;
    else await this.#make(root);
  }

  noteMarker(marker: Entry): void {
    if (this.#root?.implied) this.#root = marker;
  }

  async see(entry: Entry): Promise<void> {
    const before = this.#perhapsEmpty;
    this.#perhapsEmpty = undefined;
    if (before) await this.#settle(before, !entry.key.startsWith(prefixOf(nameOf(before))));
    if (entry.type !== 'directory') return;
    if (this.#makesEach) await this.#settle(entry, true);
    else this.#perhapsEmpty = entry;
  }

  async finish(): Promise<void> {
    if (this.#perhapsEmpty) await this.#settle(this.#perhapsEmpty, true);
    if (!this.#remover || !this.#root) return;
    await this.transfer.drain();
    if (this.transfer.report.summary.failed === 0) await this.#remover.add(this.#root);
    await this.#remover.finish();
  }

  get #makesEach(): boolean {
    return this.tree.roots.destination.backend.capabilities.directories === true;
  }

  async #settle(directory: Entry, isNeeded: boolean): Promise<void> {
    if (this.#isRoot(directory)) return isNeeded ? this.#make(directory) : undefined;
    await this.transfer.report.attempt(this.tree.jobFor(directory).source.path.uri, async () => {
      // One that only its files imply appears with them, and their failures say all there is to say.
      if (isNeeded && !directory.implied && !this.selector?.hasDirectory(directory)) await this.#make(directory);
      await this.#remover?.add(directory);
    });
  }

  #isRoot(directory: Entry): boolean {
    return nameOf(directory) === this.tree.roots.source.path.key;
  }

  async #make(directory: Entry): Promise<void> {
    const { call, options, isMove } = this.transfer;
    let place: OpenPlace = this.tree.roots.destination;
    if (!this.#isRoot(directory)) {
      const job = this.tree.jobFor(directory);
      await this.tree.requireSafeLanding(job);
      place = job.destination;
    }
    const { backend, path } = place;
    if (options.dryRun || (path.key === '' && !this.#makesEach)) return;
    await backend.makeDirectory?.(path.key, { ...call, mode: directory.mode, durable: isMove });
  }
}
