import type { Entry, KeyFailure } from '../../contract/backend.js';
import { combined, type FilesystemError, located } from '../../contract/errors.js';
import { Path, prefixOf } from '../../contract/path.js';
import { impliedDirectory, nameOf } from '../../contract/status.js';
import type { OpenPlace } from '../common/mount.js';
import { isScratchInUse } from '../probes/scratch.js';
import { type Listing, pagesOf } from './pages.js';

export interface WalkRequest extends Listing {
  /** Also give the files of probes that may be running. */
  withScratch?: boolean;
  onFailure: (failure: KeyFailure) => void;
  /** Is given the directory's own marker, if the store lists one. */
  onMarker?: (marker: Entry) => void;
}

export type Pages = AsyncIterable<Entry[]> | Iterable<Entry[]>;

/** The entries under a directory, page by page. Directories are listed on every store, each before its contents. */
export async function* walk({ backend, path }: OpenPlace, request: WalkRequest): AsyncGenerator<Entry[]> {
  const { withScratch, onFailure, onMarker, ...listRequest } = request;
  const ancestors = request.recursive && !backend.capabilities.directories ? new Ancestors(path.key) : undefined;

  for await (const page of pagesOf(backend, path.key, listRequest)) {
    page.failures?.forEach(onFailure);
    const entries: Entry[] = [];
    for (const entry of page.entries) {
      if (entry.type === 'directory' && entry.key === prefixOf(path.key)) onMarker?.(entry);
      else if (!withScratch && isScratchInUse(entry)) continue;
      else if (ancestors) ancestors.admit(entry, entries);
      else entries.push(entry);
    }
    if (entries.length > 0) yield entries;
  }
}

export class ListingFailures {
  readonly #errors: FilesystemError[] = [];

  constructor(private readonly protocol: string) {}

  readonly add = ({ key, error }: KeyFailure): void => {
    this.#errors.push(located(error, 'list', Path.exact(this.protocol, key).uri));
  };

  throwAny(): void {
    if (this.#errors.length > 0) throw combined(this.#errors, 'list');
  }
}

const REMEMBERED_DIRECTORIES = 20_000;

/**
 * Supplies the directories that a flat listing leaves out. It forgets those not seen lately, which is exact for a
 * sorted listing and keeps memory flat.
 */
class Ancestors {
  #recent = new Set<string>();
  #older = new Set<string>();
  readonly #depth: number;

  constructor(root: string) {
    this.#depth = prefixOf(root).length;
  }

  admit(entry: Entry, output: Entry[]): void {
    const name = nameOf(entry);
    for (let slash = name.indexOf('/', this.#depth + 1); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      const directory = name.slice(0, slash);
      if (!directory.endsWith('/') && this.#isNew(directory)) output.push(impliedDirectory(directory));
    }
    if (entry.type !== 'directory' || this.#isNew(name) || !entry.implied) output.push(entry);
  }

  #isNew(directory: string): boolean {
    if (this.#recent.has(directory)) return false;
    const seen = this.#older.has(directory);
    if (this.#recent.size >= REMEMBERED_DIRECTORIES) [this.#older, this.#recent] = [this.#recent, new Set()];
    this.#recent.add(directory);
    return !seen;
  }
}
