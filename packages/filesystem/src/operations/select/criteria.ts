import type { Entry } from '../../contract/backend.js';
import { invalid, requireInteger } from '../../contract/errors.js';
import { Path, type PathLike } from '../../contract/path.js';
import { md5Of } from '../../support/digest.js';
import { compileRules, patternsIn, type Rule } from './name-rules.js';
import { parseMoment, parseShard, type SelectOptions } from './options.js';

export type Lines = Iterable<string> | AsyncIterable<string>;

/** A call's `SelectOptions`, checked and compiled. A test that was not asked for is left out. */
export interface Criteria {
  include: readonly string[];
  /** With those of `excludeFrom`. */
  exclude: readonly string[];
  includes?: Rule;
  excludes?: Rule;
  /** By age and size. */
  fits?: (entry: Entry) => boolean;
  isInShard?: (name: string) => boolean;
  names?: Lines;
  links?: SelectOptions['links'];
  /** What is taken is removed, so a mistaken exclusion would cost files. */
  removes?: boolean;
}

export async function compileCriteria(
  options: SelectOptions,
  readLines: (path: PathLike) => AsyncIterable<string>,
): Promise<Criteria> {
  const { include = [], links, shard } = options;
  const linesOf = (name: 'excludeFrom' | 'filesFrom'): Lines | undefined => {
    const given = options[name];
    if (typeof given === 'string' || given instanceof URL || given instanceof Path) return readLines(given);
    if (given === undefined || Symbol.iterator in Object(given) || Symbol.asyncIterator in Object(given)) return given;
    throw invalid(`${name} takes the path of a file, or its lines`);
  };
  if (links !== undefined && !['follow', 'skip'].includes(links)) throw invalid('links must be follow or skip');
  const exclude = [...(options.exclude ?? []), ...(await patternsIn(linesOf('excludeFrom') ?? []))];
  return {
    ...{ include, exclude, links },
    includes: include.length > 0 ? compileRules(include) : undefined,
    excludes: exclude.length > 0 ? compileRules(exclude) : undefined,
    fits: compileBounds(options),
    isInShard: shard === undefined ? undefined : compileShard(shard),
    names: linesOf('filesFrom'),
  };
}

/** A file whose time or size is unknown fits no bound on it. */
function compileBounds({ newerThan, olderThan, minSize, maxSize }: SelectOptions): Criteria['fits'] {
  requireInteger('minSize', minSize, 0);
  requireInteger('maxSize', maxSize, 0);
  const now = Date.now();
  const [from, until] = [newerThan, olderThan].map((given) => (given === undefined ? given : parseMoment(given, now)));
  if ((from ?? -Infinity) >= (until ?? Infinity))
    throw invalid(
      'no file can match, as --newer-than (newerThan) must be an earlier time than --older-than (olderThan)',
    );
  if ((minSize ?? 0) > (maxSize ?? Infinity))
    throw invalid('no file can match, as --min-size (minSize) is above --max-size (maxSize)');
  if ((from ?? until ?? minSize ?? maxSize) === undefined) return undefined;
  return ({ modified, special, size }) =>
    (from === undefined || Number(modified) >= from) &&
    (until === undefined || Number(modified) < until) &&
    (minSize === undefined || (!special && size >= minSize)) &&
    (maxSize === undefined || (!special && size <= maxSize));
}

/** Machines that run different releases share a job, so this must never change. */
function compileShard(text: string): (name: string) => boolean {
  const { number, count } = parseShard(text);
  return (name) => parseInt(md5Of(Buffer.from(name)).slice(0, 8), 16) % count === number - 1;
}

export const takesEverything = ({ includes, excludes, fits, isInShard, names, links }: Criteria): boolean =>
  (includes ?? excludes ?? fits ?? isInShard ?? names) === undefined && links !== 'skip';

/** For a call that may be given several paths. A list of names is read once, and is relative to one directory. */
export function requireOneRoot({ names }: Criteria, count: number): void {
  if (names && count !== 1)
    throw invalid(
      'filesFrom needs exactly one directory as the source, since the names in the list are relative to it',
    );
}

/** For a call that deletes what it takes. */
export function forRemoving(criteria: Criteria): Criteria {
  if (criteria.links === 'follow')
    throw invalid('mv and rm cannot follow links, since nothing is removed through a link; leave out --links follow');
  return { ...criteria, removes: true };
}
