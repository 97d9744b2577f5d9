import { compilePattern, invalid } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../contract/errors.js';
import { isAside } from './naming.js';

type Kind = 'zip' | 'tar';
type Named = { readonly name: string };

/** A file in a zip or a tar. */
export interface Member {
  name: string;
  chunks(): AsyncIterable<Uint8Array>;
}

/** Members for reading one after another. */
export interface Chosen extends Member {
  /** A pattern chose it, so there may be others. */
  isMatch: boolean;
}

/** macOS stores accents apart from their letters, unlike what people type. */
export const plainName = (name: string): string => name.normalize().replace(/^\.?\//, '');

const isHidden = (name: string): boolean => /(^|\/)(__MACOSX\/|\.(?!\.?\/))/.test(name);

export function entryNamed<Entry extends Named>(
  kind: Kind,
  entries: readonly Entry[],
  member: string,
): Entry | undefined {
  const wanted = plainName(member);
  const files = entries.filter(({ name }) => !name.endsWith('/') && plainName(name) === wanted);
  // In a tar, the same path spelt another way is a later version.
  const matches = files.length > 1 && kind === 'zip' ? files.filter(({ name }) => name === member) : files;
  if (files.length > 1 && matches.length !== 1) throw repeatedMember(kind, member, files.length);
  return matches[0];
}

export const repeatedMember = (kind: Kind, name: string, count: number | 'several'): RowError =>
  new RowError(
    `the ${kind} has ${count} members called ${shown(name)}; ${kind === 'zip' ? 'unzip' : 'unpack'} the one you mean first`,
  );

/** The entry of that name, or with none the only file. */
export function chooseEntry<Entry extends Named>(
  kind: Kind,
  entries: readonly Entry[],
  member: string | undefined,
): Entry {
  const all = entries.filter(({ name }) => !name.endsWith('/'));
  const files = all.filter(({ name }) => !isHidden(name));
  const entry = member !== undefined ? entryNamed(kind, all, member) : files.length === 1 ? files[0] : undefined;
  if (entry) return entry;

  const names = (among: readonly Entry[]): string => listed(among.map(({ name }) => name));
  const choice = `name one of ${names(files)} with member (--member)`;
  if (member !== undefined)
    throw invalid(`the ${kind} has no member ${shown(member)}${files.length > 0 ? `; ${choice}` : ''}`);
  if (files.length > 0)
    throw invalid(`the ${kind} holds ${files.length} files; ${choice}, or several by a pattern such as **/*.csv`);
  if (all.length === 0) throw new RowError(`the ${kind} holds no file`);
  throw invalid(`the ${kind} holds only hidden files; name one of ${names(all)} with member (--member)`);
}

/** As among the files of a folder, what is hidden or aside matches only a pattern that spells it so. */
export function memberMatcher(pattern: string): (name: string) => boolean {
  const matches = compilePattern(plainName(pattern));
  const takesAll = isAside(plainName(pattern));
  return (name) => !name.endsWith('/') && matches(plainName(name)) && (takesAll || !isAside(plainName(name)));
}

export function noMatch(kind: Kind, pattern: string, names: readonly string[]): Error {
  const files = names.filter((name) => !name.endsWith('/') && !isHidden(name));
  const hint =
    !pattern.includes('/') && files.some((name) => plainName(name).includes('/'))
      ? '. To look in folders too, start the pattern with **/'
      : '';
  return invalid(`no member of the ${kind} matches ${shown(pattern)}; it holds ${listed(files) || 'no file'}${hint}`);
}
