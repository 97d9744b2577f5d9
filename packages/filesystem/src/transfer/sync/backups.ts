import type { Entry, Location } from '../../contract/backend.js';
import { FilesystemError, located, unsupported } from '../../contract/errors.js';
import { isWithin } from '../../contract/location.js';
import { parentKey, Path } from '../../contract/path.js';
import { requireWritable } from '../../layers/read-only.js';
import { lookUp, requireReadable } from '../../operations/common/look-up.js';
import { opened, type OpenPlace, type Place } from '../../operations/common/mount.js';
import { Selection } from '../../operations/select/selection.js';
import { ignore } from '../../support/abort.js';
import { Turns } from '../../support/turns.js';
import { type Ends, type Job, locateEnds } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';
import { copyFile } from '../file/choose-way.js';
import { removeCopied, removeLink, tryRename } from '../file/move.js';
import { copyLink } from '../file/run-job.js';
import { locateTrees } from '../plan/overlap.js';
import { requireDirectoryTarget } from '../plan/target.js';
import { Tree } from '../plan/tree.js';

/** Keeps what a sync replaces or deletes. A file goes only once its backup is durable, and no backup is ever replaced. */
export class Backups {
  /** Ends the name that an earlier backup is moved to. */
  readonly #suffix = `.~${new Date().toISOString().replace(/[-:]/g, '')}~`;
  readonly #turns = new Turns();

  private constructor(
    private readonly transfer: Transfer,
    private readonly tree: Tree,
  ) {}

  /** `root` is the directory that the names of the destination's files are relative to. */
  static async open(transfer: Transfer, directory: Place, synced: Ends<OpenPlace>, root: Path): Promise<Backups> {
    try {
      const destination = await opened(directory, transfer.call);
      requireReadable(destination);
      requireWritable(destination.backend);
      requireDirectoryTarget({ ...destination, existing: await lookUp(destination, transfer.call) });
      for (const source of [synced.source, synced.destination]) {
        const { source: tree, destination: own } = await locateTrees(transfer, { source, destination });
        if (isWithin(tree, own) || isWithin(own, tree))
          throw new FilesystemError(
            'INVALID_PATH',
            `it overlaps ${source.path.uri}; choose a backup directory that overlaps neither the source nor the destination`,
          );
      }
      const roots = { source: { ...synced.destination, path: root }, destination };
      return new Backups(transfer, new Tree(roots, await locateEnds(roots), new Selection(transfer.criteria, root)));
    } catch (error) {
      throw located(error, 'keep backups in', directory.path.uri);
    }
  }

  get location(): Location {
    return this.tree.locations.destination;
  }

  /** Copies what a job is about to replace. It stays in place meanwhile, so that readers never miss it. */
  async keepReplaced({ destination: { backend, path }, tree }: Job): Promise<void> {
    const old = await backend.status(path.key, { ...this.transfer.call, noFollow: tree !== undefined });
    if (old && old.type !== 'directory' && !old.special) await this.#keep(old, false);
  }

  /** Queues the move of a file or link that is to be deleted. */
  queueDeleted(entry: Entry): Promise<void> {
    const job = this.tree.jobFor(entry);
    return this.transfer.queue(job, async () => {
      await this.#keep(entry, true);
      this.transfer.report.record({ action: 'delete', uri: job.source.path.uri });
    });
  }

  async #keep(entry: Entry, removes: boolean): Promise<void> {
    const { options } = this.transfer;
    const job = this.tree.jobFor(entry);
    const { backend, path } = job.destination;
    if (entry.special || (entry.type === 'symlink' && !backend.makeLink))
      throw unsupported(`the backup directory cannot hold ${job.source.path.uri}, which is not a regular file`);
    await this.tree.requireSafeLanding(job);
    if (options.dryRun) return;
    if (backend.capabilities.directories) await this.#clearWayTo(parentKey(path.key));
    await this.#moveAside(path.key, () => true);
    await this.#carry(job, removes);
  }

  /** An earlier backup may be a file where this one needs a directory. */
  async #clearWayTo(directory: string): Promise<void> {
    if (directory === this.tree.roots.destination.path.key) return;
    if (!(await this.#moveAside(directory, ({ type }) => type !== 'directory')))
      await this.#clearWayTo(parentKey(directory));
  }

  /** Renames what is at the key if it is in the way. False if nothing is there. */
  #moveAside(key: string, isInTheWay: (earlier: Entry) => boolean): Promise<boolean> {
    const { destination: root } = this.tree.roots;
    const at = (name: string): OpenPlace => ({ ...root, path: Path.exact(root.path.protocol, name) });
    return this.#turns.take(key, async () => {
      const entry = await root.backend.status(key, { ...this.transfer.call, noFollow: true });
      if (entry && isInTheWay(entry))
        await this.#carry({ source: at(key), entry, destination: at(key + this.#suffix) }, true);
      return entry !== null;
    });
  }

  async #carry(given: Job, removes: boolean): Promise<void> {
    const { transfer } = this;
    const job = { ...given, isBackup: true };
    if (removes && (await tryRename(transfer, job, true))) return;
    if (job.entry.type === 'symlink') {
      await copyLink(transfer, job, job.entry);
      if (removes) await removeLink(transfer, job.source);
    } else {
      const copied = await copyFile(transfer, job, ignore);
      if (removes) await removeCopied(transfer, job, copied);
    }
  }
}
