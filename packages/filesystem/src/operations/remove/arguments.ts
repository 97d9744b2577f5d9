import type { Call, Entry } from '../../contract/backend.js';
import { etagMismatch, FilesystemError, unsupported } from '../../contract/errors.js';
import { Path, type PathLike } from '../../contract/path.js';
import { pathOf } from '../../contract/status.js';
import type { Summary } from '../../contract/summary.js';
import { requireWritable } from '../../layers/read-only.js';
import { perform } from '../common/activity.js';
import { lookUp, lookUpDirectory, requireReadable } from '../common/look-up.js';
import type { OpenPlace, Place } from '../common/mount.js';
import { Report } from '../common/report.js';
import { expand, type GlobRequest, type Matches, noMatch } from '../list/glob.js';
import { missingArgument, needsRecursive, outermost } from '../list/matches.js';
import { declared, honoursIfKnown } from '../probes/conditions.js';
import { type Criteria, forRemoving, requireOneRoot, takesEverything } from '../select/criteria.js';
import { Selection } from '../select/selection.js';
import { requireEtag } from '../write/request.js';
import { Remover } from './batches.js';
import type { RemoveOptions } from './options.js';

export async function remove(places: readonly Place[], given: Criteria, options: RemoveOptions): Promise<Summary> {
  const criteria = forRemoving(given);
  requireOneRoot(criteria, places.length);
  const report = new Report('rm', options);
  for (const place of places) {
    await report.attempt(place.path.uri, () =>
      perform('rm', place, report, async (open, { call }) => {
        const remover = new Remover(open, report, {
          call,
          dryRun: options.dryRun,
          keepOccupied: !takesEverything(criteria),
        });
        try {
          await new Argument(remover, report, call, criteria, options).add(open);
        } finally {
          await remover.finish();
        }
      }),
    );
  }
  return report.finish();
}

/** `rm -r "$folder/$name"` with a name of `.` or `..` would take far more than was meant. */
export function requireNamed(path: PathLike): void {
  if (typeof path !== 'string' || !/(?:^|\/)\.\.?\/*$/.test(path)) return;
  throw new FilesystemError('INVALID_ARGUMENT', 'it ends in . or ..; name the directory, or add --force', {
    operation: 'rm',
    uri: path,
  });
}

const needsForce = (): FilesystemError =>
  new FilesystemError('INVALID_ARGUMENT', 'that can empty the root of a mount or bucket; add --force if you mean to');

/** Decides what an argument of `rm` stands for. */
class Argument {
  constructor(
    private readonly remover: Remover,
    private readonly report: Report,
    private readonly call: Call,
    private readonly criteria: Criteria,
    private readonly options: RemoveOptions,
  ) {}

  async add(place: OpenPlace): Promise<void> {
    requireReadable(place);
    requireWritable(place.backend);
    const { glob, ifMatch, recursive } = this.options;
    if (ifMatch !== undefined) return this.#addVersion(place, ifMatch);
    if (this.criteria.names) return void (await this.#addContents(place, new Selection(this.criteria, place.path)));
    const matches = glob ? await expand(place, this.#walkRequest(place)) : null;
    if (matches && !this.options.force && /^[*/]+$/.test(place.path.key.slice(matches.base.key.length))) {
      const base = await lookUp({ ...place, path: matches.base }, this.call);
      if (matches.base.key === '' || base?.bucket) throw needsForce();
    }
    if (matches) return this.#addMatches(place, matches);

    const entry = await lookUp(place, { ...this.call, noFollow: true });
    if (!entry) throw missingArgument(place.path);
    await this.#addEntry(place, entry, entry.type === 'directory' ? place.path : place.path.parent);
    if (recursive && entry.type === 'file' && !place.backend.capabilities.directories) {
      const namesake = await lookUpDirectory(place, this.call);
      if (namesake) await this.#addEntry(place, namesake, place.path);
    }
  }

  async #addVersion(place: OpenPlace, etag: string): Promise<void> {
    requireEtag(etag);
    if (this.options.recursive || this.options.glob || place.path.namesDirectory || !takesEverything(this.criteria)) {
      throw new FilesystemError(
        'INVALID_ARGUMENT',
        'ifMatch names one version of one file, so give rm exactly one file',
      );
    }
    const { backend, path } = place;
    const isSafe = this.options.dryRun
      ? declared(backend.capabilities, 'delete.ifMatch') !== false
      : await honoursIfKnown(backend, path.key, 'delete.ifMatch', this.call);
    if (!isSafe) {
      throw unsupported(
        "this store may ignore a condition on a delete; compare the file's status just before a plain rm, or set full_conditions if the server honours it",
      );
    }
    if (this.options.dryRun && (await lookUp(place, this.call))?.etag !== etag) throw etagMismatch();
    await this.remover.add({ key: path.key, type: 'file', size: 0 }, etag);
  }

  async #addMatches(pattern: OpenPlace, { base, entries }: Matches): Promise<void> {
    let count = 0;
    for await (const entry of outermost(entries, pattern.path, this.options.recursive)) {
      count++;
      const path = pathOf(pattern.path.protocol, entry);
      await this.report.attempt(path.uri, () => this.#addEntry({ ...pattern, path }, entry, base));
    }
    if (count === 0) throw noMatch();
  }

  /** `root` is what names are relative to. Where only some files are taken, that directory itself stays. */
  async #addEntry(place: OpenPlace, entry: Entry, root: Path): Promise<void> {
    const selection = new Selection(this.criteria, root);
    if (entry.type !== 'directory') return selection.takes(entry) ? this.remover.add(entry) : undefined;
    if (selection.excludes(entry)) return;
    if (!this.options.recursive) throw needsRecursive();
    if ((place.path.key === '' || entry.bucket) && !this.options.force) throw needsForce();
    const marker = await this.#addContents(place, selection);
    if (selection.isEverything || (place.path.key !== root.key && selection.takes(entry)))
      await this.remover.add(entry.implied ? (marker ?? entry) : entry);
  }

  /** Gives the directory's own marker, if it has one. */
  async #addContents(place: OpenPlace, selection: Selection): Promise<Entry | undefined> {
    let marker: Entry | undefined;
    const onMarker = (found: Entry): void => void (marker ??= found);
    const request = { ...this.#walkRequest(place), recursive: true, withScratch: true, onMarker };
    for await (const entries of selection.candidates(place, request)) {
      for (const entry of entries) if (selection.takes(entry)) await this.remover.add(entry);
    }
    return marker;
  }

  #walkRequest({ path }: OpenPlace): GlobRequest {
    return { ...this.call, onFailure: ({ key, error }) => this.report.fail(error, Path.exact(path.protocol, key).uri) };
  }
}
