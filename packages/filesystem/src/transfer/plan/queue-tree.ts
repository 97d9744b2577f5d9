import type { Entry, Location } from '../../contract/backend.js';
import { prefixOf } from '../../contract/path.js';
import { nameOf } from '../../contract/status.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { markerAttributes } from '../../operations/common/write-attributes.js';
import { Remover } from '../../operations/remove/batches.js';
import { ignore } from '../../support/abort.js';
import type { Transfer } from '../common/transfer.js';
import { removeCopied } from '../file/move.js';
import { queueJob } from '../file/run-job.js';
import { candidatesOf, takesLink } from './candidates.js';
import type { Tree } from './tree.js';

/** Knows what a tree's destination holds, for `sync` and `check`. */
export interface Counterpart {
  /** Sees every entry of the source once, whether or not it is selected. */
  note(entry: Entry, isTaken: boolean): void;
  /** Where the backups go, if any are kept. */
  readonly backups?: Location;
  /** True if the destination is known to have this directory. */
  hasDirectory(entry: Entry): boolean;
}

/** Queues what is selected under a tree's source, while it is being listed. */
export async function copyTree(transfer: Transfer, tree: Tree, root: Entry, counterpart?: Counterpart): Promise<void> {
  const { source, destination } = tree.roots;
  const { names, fits, isInShard } = transfer.criteria;
  const removesSource = transfer.isMove && !tree.keepsSource;
  // A link's target may lie in the tree, and has to be read before it is moved away.
  const linksFirst = removesSource && source.backend.makeLink !== undefined && !destination.backend.makeLink;
  // A list of names can be read only once, so the rest of it waits here.
  const held: Entry[] = [];
  if (linksFirst) await moveLinks(transfer, tree, held);

  const directories = new DirectoryCopier(transfer, tree, counterpart);
  const onMarker = (marker: Entry): void => directories.noteMarker(marker);
  const destinations = [tree.locations.destination, ...(counterpart?.backups ? [counterpart.backups] : [])];
  await directories.addRoot(root);
  for await (const entries of linksFirst && names ? [held] : candidatesOf(transfer, tree, { onMarker, destinations })) {
    for (const entry of entries) {
      if (linksFirst && entry.type === 'symlink') {
        await directories.pass(entry);
        continue;
      }
      const isTaken = entry.type === 'symlink' ? await takesLink(transfer, tree, entry) : tree.selection.takes(entry);
      counterpart?.note(entry, isTaken);
      // What another run is to copy still shows that its directory needs no marker.
      if (isTaken || fits || isInShard) await directories.pass(entry);
      if (isTaken) await (entry.type === 'directory' ? directories.add(entry) : queueJob(transfer, tree.jobFor(entry)));
    }
  }
  await directories.finish();
}

async function moveLinks(transfer: Transfer, tree: Tree, held: Entry[]): Promise<void> {
  const { names } = transfer.criteria;
  // The walk that follows reports what cannot be listed.
  for await (const entries of candidatesOf(transfer, tree, names ? {} : { onFailure: ignore })) {
    for (const entry of entries) {
      if (entry.type !== 'symlink') {
        if (names) held.push(entry);
      } else if (await takesLink(transfer, tree, entry)) await queueJob(transfer, tree.jobFor(entry));
    }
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
    private readonly counterpart: Counterpart | undefined,
  ) {
    const { report, call, isMove, options } = transfer;
    const removes = isMove && !tree.keepsSource && !options.dryRun;
    this.#remover = removes ? new Remover(tree.roots.source, report, { call, keepOccupied: true }) : undefined;
  }

  async addRoot(root: Entry): Promise<void> {
    this.#root = root;
    const { selection, roots } = this.tree;
    // A pattern's match that is not selected itself appears only with its files.
    if (selection.root.key !== roots.source.path.key && !selection.takes(root)) return;
    if (this.transfer.criteria.names) return;
    if (this.#makesEach) await this.#make(root);
    else this.#perhapsEmpty = root;
  }

  noteMarker(marker: Entry): void {
    if (this.#root?.implied) this.#root = { ...marker, markerFile: this.#root.markerFile };
  }

  /** Settles the directory before this entry, which may lie in it. */
  async pass(entry: Entry): Promise<void> {
    const before = this.#perhapsEmpty;
    this.#perhapsEmpty = undefined;
    if (before) await this.#settle(before, !entry.key.startsWith(prefixOf(nameOf(before))));
  }

  async add(directory: Entry): Promise<void> {
    if (this.#makesEach) await this.#settle(directory, true);
    else this.#perhapsEmpty = directory;
  }

  async finish(): Promise<void> {
    if (this.#perhapsEmpty) await this.#settle(this.#perhapsEmpty, true);
    if (!this.#remover || !this.#root) return;
    await this.transfer.drain();
    // Where only some files are moved, the directory that they were taken from stays.
    if (this.transfer.report.summary.failed === 0 && this.tree.selection.isEverything) await this.#remove(this.#root);
    await this.#remover.finish();
  }

  get #makesEach(): boolean {
    return this.tree.roots.destination.backend.capabilities.directories === true;
  }

  async #settle(directory: Entry, isNeeded: boolean): Promise<void> {
    if (this.#isRoot(directory)) return isNeeded ? this.#make(directory) : undefined;
    await this.transfer.report.attempt(this.tree.jobFor(directory).source.path.uri, async () => {
      // One that only its files imply appears with them, and their failures say all there is to say.
      if (isNeeded && (!directory.implied || directory.markerFile) && !this.counterpart?.hasDirectory(directory))
        await this.#make(directory);
      await this.#remove(directory);
    });
  }

  async #remove(directory: Entry): Promise<void> {
    const { markerFile } = directory;
    if (this.#remover && markerFile)
      await removeCopied(this.transfer, this.tree.jobFor(markerFile), { read: markerFile, written: markerFile });
    await this.#remover?.add(directory);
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
    await backend.makeDirectory?.(path.key, {
      ...call,
      ...markerAttributes(backend, options),
      mode: directory.mode,
      durable: isMove,
    });
  }
}
