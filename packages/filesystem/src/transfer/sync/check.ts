import type { Entry, KeyFailure } from '../../contract/backend.js';
import { changedWhileRead, located, notFound, unsupported } from '../../contract/errors.js';
import { isSameLocation } from '../../contract/location.js';
import { lookUp, requireReadable } from '../../operations/common/look-up.js';
import { opened, type OpenPlace, type Place } from '../../operations/common/mount.js';
import type { Criteria } from '../../operations/select/criteria.js';
import { Selection } from '../../operations/select/selection.js';
import { type Ends, type Job, locateEnds, sameFile } from '../common/job.js';
import type { CheckOptions, CheckSummary, Difference } from '../common/options.js';
import { stampOf } from '../common/stamps.js';
import { Transfer } from '../common/transfer.js';
import { compareContents } from '../file/compare.js';
import { asCopied } from '../file/run-job.js';
import { candidatesOf, takesLink } from '../plan/candidates.js';
import { directoryIfMarker } from '../plan/marker-files.js';
import { namedJob, requireDirectoryTarget, type Target } from '../plan/target.js';
import { listingFailures, Tree } from '../plan/tree.js';
import { DestinationIndex } from './destination-index.js';
import { Mirror } from './mirror.js';
import { haveSameContent } from './same-content.js';
import { sourceRoot } from './source-root.js';

/** Compares two trees or files. It writes nothing, not even a probe, and trusts no record of earlier runs. */
export async function check(ends: Ends<Place>, criteria: Criteria, options: CheckOptions): Promise<CheckSummary> {
  const { source, destination } = ends;
  const transfer = new Transfer('check', options, criteria, source.mount.settings.observer ? source : destination);
  const comparison = new Comparison(transfer, options);
  await transfer.run(source.path.uri, async () => {
    await comparison.run(await opened(source, transfer.call), await openToRead(transfer, destination));
  });
  return comparison.summary;
}

async function openToRead({ call }: Transfer, destination: Place): Promise<Target> {
  try {
    const place = await opened(destination, call);
    requireReadable(place);
    return { ...place, existing: await lookUp(place, call) };
  } catch (error) {
    throw located(error, 'read', destination.path.uri);
  }
}

class Comparison {
  readonly summary: CheckSummary = { same: 0, missing: 0, extra: 0, different: 0 };
  readonly #index = new DestinationIndex();

  constructor(
    private readonly transfer: Transfer,
    private readonly options: CheckOptions,
  ) {}

  async run(source: OpenPlace, destination: Target): Promise<void> {
    const { transfer } = this;
    const roots = { source, destination };
    const root = await sourceRoot(transfer, roots);
    if (root.type === 'file') {
      const job = await namedJob(source, root, destination);
      if (new Selection(transfer.criteria, source.path.parent).takes(root))
        await this.#queue(job, source.path.basename);
      return;
    }
    const { existing } = destination;
    requireDirectoryTarget({
      ...destination,
      existing: existing && (await directoryIfMarker(transfer, swapped<OpenPlace>(roots), existing)),
    });
    const locations = await locateEnds(roots);
    if (isSameLocation(locations.source, locations.destination)) throw sameFile();
    await this.#compareTrees(new Tree(roots, locations, new Selection(transfer.criteria, source.path)));
  }

  async #compareTrees(tree: Tree): Promise<void> {
    const { transfer } = this;
    const { roots, locations, selection } = tree;
    const mirror = new Mirror(transfer, tree, this.#index);
    await mirror.load();
    const onMissing = (key: string): Promise<void> => this.#lookForExtra(tree, { key, type: 'file', size: 0 });
    let isListedWhole = true;
    const reportFailure = listingFailures(transfer, roots.source);
    const onFailure = (failure: KeyFailure): void => {
      isListedWhole = false;
      reportFailure(failure);
    };
    for await (const entries of candidatesOf(transfer, tree, { onMissing, onFailure })) {
      for (const entry of entries) {
        const isTaken = entry.type === 'symlink' ? await takesLink(transfer, tree, entry) : selection.takes(entry);
        mirror.note(entry, isTaken);
        if (isTaken && entry.type !== 'directory') await this.#queue(tree.jobFor(entry), tree.relativeName(entry));
      }
    }
    await transfer.endListing();
    // What could not be listed may well be in the source.
    if (this.options.oneWay || transfer.criteria.names || !isListedWhole || transfer.report.signal.aborted) return;
    const back = new Tree(swapped(roots), swapped(locations), selection);
    for await (const entry of mirror.extras())
      if (entry.type !== 'directory') this.#note('extra', swapped(back.jobFor(entry)), back.relativeName(entry));
  }

  /** For a name in a list that the source lacks. */
  async #lookForExtra(tree: Tree, entry: Entry): Promise<void> {
    const job = tree.jobFor(entry);
    const { backend, path } = job.destination;
    if (this.options.oneWay || !(await backend.status(path.key, this.transfer.call))) throw notFound();
    this.#note('extra', job, tree.relativeName(entry));
  }

  #queue(job: Job, name: string): Promise<void> {
    const { transfer } = this;
    return transfer.queue(job, async () => {
      this.#note(await this.#compare(await asCopied(transfer, job)), job, name);
      transfer.report.noteSuccess();
    });
  }

  async #compare(job: Job): Promise<keyof CheckSummary> {
    const { transfer } = this;
    const { entry, source, destination } = job;
    if (!job.tree || transfer.criteria.names) await this.#index.lookFor(job, transfer.call);
    const listed = this.#index.get(destination.path.key, entry);
    if (!listed) return 'missing';
    if (entry.type === 'symlink') return listed.stamp === stampOf(entry) ? 'same' : 'different';
    if (entry.special && !entry.sequential)
      throw unsupported('it is a device, pipe or socket, which has no stored content to compare');
    // A web server may not tell a file's size before it sends it.
    const isSizeKnown = !entry.special && !(listed.size < 0 && destination.backend.capabilities.unlisted);
    if (isSizeKnown && listed.size !== entry.size) return 'different';
    if (isSizeKnown && !this.options.download)
      return (await haveSameContent(transfer, job, listed)) ? 'same' : 'different';
    const other = await destination.backend.status(destination.path.key, transfer.call);
    if (!other) throw located(changedWhileRead(), 'read', destination.path.uri);
    const isSame = await compareContents(transfer, { place: source, entry }, { place: destination, entry: other });
    return isSame ? 'same' : 'different';
  }

  #note(kind: Difference['kind'] | 'same', { source, destination }: Ends<OpenPlace>, name: string): void {
    this.summary[kind]++;
    if (kind !== 'same')
      this.options.onDifference?.({ kind, name, source: source.path.uri, destination: destination.path.uri });
  }
}

const swapped = <T>({ source, destination }: Ends<T>): Ends<T> => ({ source: destination, destination: source });
