import type { Entry, KeyFailure } from '../../contract/backend.js';
import { type Path, prefixOf } from '../../contract/path.js';
import { nameOf } from '../../contract/status.js';
import type { OpenPlace } from '../common/mount.js';
import { type Pages, walk } from '../list/walk.js';
import { type Criteria, takesEverything } from './criteria.js';
import { followLinks, type FollowRequest } from './follow-links.js';
import { lookUpNames, type NamesRequest } from './named-files.js';
import { requireRelative, requireUnmistakable } from './name-rules.js';

/** A call's criteria, applied to the entries under one directory. */
export class Selection {
  readonly isEverything: boolean;
  readonly #depth: number;

  constructor(
    readonly criteria: Criteria,
    readonly root: Path,
  ) {
    requireRelative([...criteria.include, ...criteria.exclude], root);
    if (criteria.removes) requireUnmistakable(criteria.exclude, root);
    this.isEverything = takesEverything(criteria);
    this.#depth = prefixOf(root.key).length;
  }

  nameOf(entry: Pick<Entry, 'key' | 'type'>): string {
    return nameOf(entry).slice(this.#depth);
  }

  /** By `exclude` alone. Nothing under an excluded directory is taken. */
  excludes(entry: Pick<Entry, 'key' | 'type'>): boolean {
    return this.criteria.excludes?.(this.nameOf(entry), entry.type === 'directory') === true;
  }

  /** By `include` and `exclude`. */
  matches(entry: Pick<Entry, 'key' | 'type'>): boolean {
    return !this.excludes(entry) && this.criteria.includes?.(this.nameOf(entry), entry.type === 'directory') !== false;
  }

  /** Ages and sizes are those of files, so with either no directory is taken for its own sake. */
  takes(entry: Entry): boolean {
    const { fits, links } = this.criteria;
    if (links && entry.type === 'symlink') return false;
    return this.takesName(entry) && (!fits || (entry.type !== 'directory' && fits(entry)));
  }

  /** The entries to ask `takes` about: the named files, or a walk. What is excluded may fail to be listed. */
  candidates(place: OpenPlace, given: FollowRequest & NamesRequest): Pages {
    const { names, links } = this.criteria;
    if (names)
      return lookUpNames(place, names, (key) => this.takesName({ key, type: 'file' }), {
        ...given,
        noFollow: links !== 'follow',
      });
    const onFailure = (failure: KeyFailure): void => {
      if (!this.excludes({ key: failure.key, type: 'directory' })) given.onFailure(failure);
    };
    const request = { ...given, onFailure };
    return this.withTargets(place, walk(place, request), request);
  }

  /** If links are followed, adds what each one among the entries leads to. */
  withTargets(place: OpenPlace, pages: Pages, request: FollowRequest): Pages {
    return this.criteria.links === 'follow'
      ? followLinks(place, pages, (entry) => this.excludes(entry), request)
      : pages;
  }

  /** By the name patterns and the shard. */
  takesName(entry: Pick<Entry, 'key' | 'type'>): boolean {
    return this.matches(entry) && this.criteria.isInShard?.(this.nameOf(entry)) !== false;
  }
}
