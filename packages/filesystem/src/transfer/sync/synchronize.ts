import type { Entry, KeyFailure } from '../../contract/backend.js';
import { FilesystemError, located, notFound } from '../../contract/errors.js';
import { isSameLocation, isWithin, keyIsWithin } from '../../contract/location.js';
import { childKey, Path, prefixOf } from '../../contract/path.js';
import { nameOf, pathOf } from '../../contract/status.js';
import type { Summary } from '../../contract/summary.js';
import { lookUp, requireReadable } from '../../operations/common/look-up.js';
import { opened, type OpenPlace, type Place } from '../../operations/common/mount.js';
import { StateFile } from '../../operations/common/state-file.js';
import { walk } from '../../operations/list/walk.js';
import { Remover } from '../../operations/remove/batches.js';
import { ignore } from '../../support/abort.js';
import { digestOf } from '../../support/digest.js';
import { locateEnds, sameFile } from '../common/job.js';
import type { SyncOptions } from '../common/options.js';
import { Transfer } from '../common/transfer.js';
import { queueJob } from '../file/run-job.js';
import { compileFilter, type Filter } from '../plan/filter.js';
import { locateTrees, overlapping } from '../plan/overlap.js';
import { copyTree, type Selector } from '../plan/queue-tree.js';
import { namedJob, openTarget, requireDirectoryTarget, type Target } from '../plan/target.js';
import { listingFailures, Tree } from '../plan/tree.js';
import { CopyRecord } from '../state/copy-record.js';
import { discardOrphans } from '../state/resume-ledger.js';
import { DestinationIndex } from './destination-index.js';
import { SyncLedger } from './sync-ledger.js';

export async function synchronize(source: Place, destination: Place, options: SyncOptions): Promise<Summary> {
  const transfer = new Transfer(
    'sync',
    { ...options, noClobber: false },
    source.mount.settings.observer ? source : destination,
  );
  return transfer.run(source.path.uri, async () => {
    const filter = compileFilter(options, [source.path, destination.path]);
    await new Sync(transfer, options, filter, await opened(source), await openTarget(transfer, destination)).run();
  });
}

class Sync {
  readonly #index = new DestinationIndex();
  readonly #sourceLinks: string[] = [];
  #sourceFiles = 0;

  constructor(
    private readonly transfer: Transfer,
    private readonly options: SyncOptions,
    private readonly filter: Filter,
    private readonly source: OpenPlace,
    private readonly target: Target,
  ) {}

  async run(): Promise<void> {
    const { transfer, options, source, target } = this;
    requireReadable(source);
    const entry = await lookUp(source, transfer.call);
    if (!entry || entry.type === 'symlink') throw notFound();

    const ends = await locateEnds({ source, destination: target });
    const filters = JSON.stringify([options.include ?? [], options.exclude ?? []]);
    const name = digestOf(ends.source.store, ends.source.key, ends.destination.store, ends.destination.key, filters);
    const file = new StateFile(transfer, 'sync', name);
    const record = await CopyRecord.load(file);
    transfer.ledger = new SyncLedger(transfer, this.#index, record, options.checksum === true);
    try {
      await (entry.type === 'file' ? this.#queueFile(entry) : this.#queueTree(entry));
    } finally {
      await transfer.endListing();
      file.close();
    }

    if (transfer.report.signal.aborted) return;
    if (transfer.report.summary.failed > 0) {
      if (options.delete && this.#index.hasExtras)
        transfer.warn('Nothing was deleted, because not everything was copied');
      return;
    }
    await record.compact();
    if (options.resume) await discardOrphans(transfer, target);
    if (options.delete && entry.type === 'directory' && this.#index.hasExtras) await this.#deleteExtras();
  }

  async #queueFile(entry: Entry): Promise<void> {
    if (!this.filter.takes(this.source.path.basename, false)) return;
    const job = await namedJob(this.source, entry, this.target);
    const { backend, path } = job.destination;
    const existing = await backend.status(path.key, this.transfer.call);
    if (existing) this.#index.add(path.key, existing);
    await queueJob(this.transfer, job);
  }

  async #queueTree(root: Entry): Promise<void> {
    const { transfer, source, target } = this;
    requireDirectoryTarget(target);
    const roots = { source, destination: target };
    const locations = await locateTrees(transfer, roots);
    if (isSameLocation(locations.source, locations.destination)) throw sameFile();
    if (isWithin(locations.source, locations.destination) || isWithin(locations.destination, locations.source)) {
      throw overlapping(target);
    }
    for await (const entry of this.#listTarget()) this.#index.add(nameOf(entry), entry);
    const tree = new Tree(roots, locations);
    await copyTree(transfer, tree, root, this.#selector(tree));
  }

  #selector(tree: Tree): Selector {
    const keyOf = (entry: Entry): string => childKey(this.target.path.key, tree.relativeName(entry));
    return {
      admit: (entry) => {
        this.#index.want(keyOf(entry), entry);
        if (entry.type === 'symlink') this.#sourceLinks.push(entry.key);
        if (!this.filter.takes(tree.relativeName(entry), entry.type === 'directory')) return false;
        if (entry.type !== 'directory') this.#sourceFiles++;
        return true;
      },
      hasDirectory: (entry) => this.#index.get(keyOf(entry), entry) !== undefined,
      ignores: (key) => this.filter.excludes(relativeTo(this.source, key), true),
    };
  }

  /** The destination's entries that the filter takes. */
  async *#listTarget(): AsyncGenerator<Entry> {
    const { transfer, target, filter } = this;
    const reportFailure = listingFailures(transfer, target);
    const onFailure = (failure: KeyFailure): void => {
      if (!filter.excludes(relativeTo(target, failure.key), true)) reportFailure(failure);
    };
    const place = { ...target, path: Path.exact(target.path.protocol, target.path.key, true) };
    try {
      for await (const entries of walk(place, { ...transfer.call, recursive: true, prefetch: true, onFailure })) {
        yield* entries.filter((entry) => filter.takes(relativeTo(target, nameOf(entry)), entry.type === 'directory'));
      }
    } catch (error) {
      throw located(error, 'list', target.path.uri);
    }
  }

  /** What the source's links lead to inside the destination. That may be its only copy. */
  async #linkedKeys(): Promise<string[]> {
    const { backend, path } = this.target;
    const root = await backend.locate(path.key);
    const keys: string[] = [];
    for (const link of this.#sourceLinks) {
      const location = await this.source.backend.locate(link).catch(ignore);
      if (location && isWithin(location, root)) keys.push(path.key + location.key.slice(root.key.length));
    }
    return keys.map((key) => key.replace(/^\//, ''));
  }

  /** Lists the destination again, since the index keeps no names. */
  async #deleteExtras(): Promise<void> {
    const { transfer, options, target } = this;
    if (this.#sourceFiles === 0 && !options.force) {
      throw new FilesystemError(
        'INVALID_ARGUMENT',
        `it has no files, so all of ${target.path.uri} would be deleted; add --force if that is meant`,
      );
    }
    const linked = await this.#linkedKeys();
    const remover = new Remover(target, transfer.report, {
      call: transfer.call,
      dryRun: options.dryRun,
      keepOccupied: true,
    });
    try {
      for await (const entry of this.#listTarget()) {
        if (!this.#index.isExtra(nameOf(entry), entry)) continue;
        if (!linked.some((key) => keyIsWithin(nameOf(entry), key))) await remover.add(entry);
        else if (entry.type === 'file')
          transfer.warn(`${pathOf(target.path.protocol, entry).uri} is kept, as a link in the source leads to it`);
      }
    } finally {
      await remover.finish();
    }
  }
}

const relativeTo = ({ path }: OpenPlace, key: string): string => key.slice(prefixOf(path.key).length);
