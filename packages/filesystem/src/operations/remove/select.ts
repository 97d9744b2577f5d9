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
import { expand, type GlobRequest, noMatch } from '../list/glob.js';
import { missingArgument, needsRecursive, outermost } from '../list/matches.js';
import { walk } from '../list/walk.js';
import { declared, honoursIfKnown } from '../probes/conditions.js';
import { requireEtag } from '../write/request.js';
import { Remover } from './batches.js';
import type { RemoveOptions } from './options.js';

export async function remove(places: readonly Place[], options: RemoveOptions): Promise<Summary> {
  const report = new Report('rm', options);
  for (const place of places) {
    await report.attempt(place.path.uri, () =>
      perform('rm', place, report, async (open, { call }) => {
        const remover = new Remover(open, report, { call, dryRun: options.dryRun });
        try {
          await new Selection(remover, report, call, options).addArgument(open);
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
  new FilesystemError('INVALID_ARGUMENT', 'that empties the root of a mount or bucket; add --force if it is meant');

/** Decides what an argument of `rm` stands for. */
class Selection {
  constructor(
    private readonly remover: Remover,
    private readonly report: Report,
    private readonly call: Call,
    private readonly options: RemoveOptions,
  ) {}

  async addArgument(place: OpenPlace): Promise<void> {
    requireReadable(place);
    requireWritable(place.backend);
    const { glob, ifMatch, recursive } = this.options;
    if (ifMatch !== undefined) return this.#addVersion(place, ifMatch);
    const matches = glob ? await expand(place, this.#walkRequest(place)) : null;
    if (matches && !this.options.force && /^[*/]+$/.test(place.path.key.slice(matches.base.key.length))) {
      const base = await lookUp({ ...place, path: matches.base }, this.call);
      if (matches.base.key === '' || base?.bucket) throw needsForce();
    }
    if (matches) return this.#addMatches(place, matches.entries);

    const entry = await lookUp(place, { ...this.call, noFollow: true });
    if (!entry) throw missingArgument(place.path);
    await this.#add(place, entry);
    if (recursive && entry.type === 'file' && !place.backend.capabilities.directories) {
      const namesake = await lookUpDirectory(place, this.call);
      if (namesake) await this.#add(place, namesake);
    }
  }

  async #addVersion(place: OpenPlace, etag: string): Promise<void> {
    requireEtag(etag);
    if (this.options.recursive || this.options.glob || place.path.namesDirectory) {
      throw new FilesystemError('INVALID_ARGUMENT', 'ifMatch names one version of one file, so it takes only a file');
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

  async #addMatches(pattern: OpenPlace, matches: AsyncIterable<Entry>): Promise<void> {
    let count = 0;
    for await (const entry of outermost(matches, pattern.path, this.options.recursive)) {
      count++;
      const path = pathOf(pattern.path.protocol, entry);
      await this.report.attempt(path.uri, () => this.#add({ ...pattern, path }, entry));
    }
    if (count === 0) throw noMatch();
  }

  async #add(place: OpenPlace, entry: Entry): Promise<void> {
    if (entry.type !== 'directory') return this.remover.add(entry);
    if (!this.options.recursive) throw needsRecursive();
    if ((place.path.key === '' || entry.bucket) && !this.options.force) throw needsForce();
    let self = entry;
    const onMarker = (marker: Entry): void => void (self = self.implied ? marker : self);
    for await (const entries of walk(place, {
      ...this.#walkRequest(place),
      recursive: true,
      withScratch: true,
      onMarker,
    })) {
      for (const child of entries) await this.remover.add(child);
    }
    await this.remover.add(self);
  }

  #walkRequest({ path }: OpenPlace): GlobRequest {
    return { ...this.call, onFailure: ({ key, error }) => this.report.fail(error, Path.exact(path.protocol, key).uri) };
  }
}
