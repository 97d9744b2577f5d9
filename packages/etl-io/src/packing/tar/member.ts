import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../../contract/errors.js';
import { chooseEntry, type Chosen, memberMatcher, noMatch, plainName, repeatedMember } from '../members.js';
import { damagedTar } from './header.js';
import { tarEntries } from './entries.js';

const MOST_LISTED = 1000;

/**
 * The member of that name, or with none the only file. A tar has no index, and a later member may replace an earlier
 * one, so a first pass lists them.
 */
export async function* namedInTar(
  open: () => AsyncIterable<Uint8Array>,
  member: string | undefined,
): AsyncGenerator<Chosen, void, void> {
  const kept: { name: string; index: number }[] = [];
  let index = 0;
  for await (const { name } of tarEntries(open())) {
    if (member === undefined || index < MOST_LISTED || plainName(name) === plainName(member))
      kept.push({ name, index });
    index++;
  }
  let before = chooseEntry('tar', kept, member).index;
  for await (const entry of tarEntries(open())) if (before-- === 0) return yield { ...entry, isMatch: false };
  throw damagedTar('it changed while it was read');
}

/** The members that match a pattern, in one pass. */
export async function* matchesInTar(
  chunks: AsyncIterable<Uint8Array>,
  pattern: string,
  warn: (message: string) => void,
): AsyncGenerator<Chosen, void, void> {
  const [matches, literal] = [memberMatcher(pattern), plainName(pattern)];
  const [given, others] = [new Set<string>(), [] as string[]];
  for await (const entry of tarEntries(chunks)) {
    const name = plainName(entry.name);
    const isLiteral = name === literal;
    if (!isLiteral && (given.has(literal) || !matches(entry.name))) {
      if (others.length < MOST_LISTED) others.push(entry.name);
    } else if (given.has(name)) throw repeatedMember('tar', name, 'several');
    else if (isLiteral && given.size > 0) {
      const exact = shown(pattern.replace(/[*?[{]/g, '[$&]'));
      throw invalid(
        `${shown(pattern)} was read as a pattern, but a later member has that name; to read only that member, write ${exact}`,
      );
    } else if (entry.isSymbolicLink && !isLiteral)
      warn(`the member ${shown(name)} is a symbolic link, and is passed over`);
    else {
      given.add(name);
      yield { ...entry, isMatch: !isLiteral };
    }
  }
  if (given.size === 0) throw noMatch('tar', pattern, others);
}
