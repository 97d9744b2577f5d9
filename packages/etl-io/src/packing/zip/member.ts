import { invalid, isPattern } from '@crossmount/filesystem/support';
import { shown } from '../../contract/errors.js';
import type { SeekableInput } from '../../contract/input.js';
import type { Limits } from '../../contract/limits.js';
import {
  chooseEntry,
  type Chosen,
  entryNamed,
  type Member,
  memberMatcher,
  noMatch,
  repeatedMember,
} from '../members.js';
import { type Archive, openArchive } from './archive.js';
import { type Entry, MAX_16 } from './layout.js';
import { pack } from './pack.js';
import { requireReadable, unpack } from './unpack.js';

/** The member of that name, those that match it if there is none, or with no name the only file. */
export async function* membersOfZip(
  input: SeekableInput,
  member: string | undefined,
  limits: Limits,
): AsyncGenerator<Chosen, void, void> {
  const archive = await openArchive(input, limits);
  const { entries } = archive;
  if (member === undefined || !isPattern(member) || entryNamed('zip', entries, member))
    return yield { ...memberOf(archive, chooseEntry('zip', entries, member)), isMatch: false };

  const matches = memberMatcher(member);
  const chosen = entries.filter(({ name }) => matches(name));
  if (chosen.length === 0)
    throw noMatch(
      'zip',
      member,
      entries.map(({ name }) => name),
    );
  const names = new Set<string>();
  for (const entry of chosen) {
    if (names.has(entry.name)) throw repeatedMember('zip', entry.name, 'several');
    names.add(entry.name);
    requireReadable(archive, entry);
  }
  for (const entry of chosen) yield { ...memberOf(archive, entry), isMatch: true };
}

export async function findMember(input: SeekableInput, member: string, limits: Limits): Promise<Member | undefined> {
  const archive = await openArchive(input, limits);
  const entry = entryNamed('zip', archive.entries, member);
  return entry && memberOf(archive, entry);
}

/** Streams a zip that holds the member. All other members of an `existing` zip are kept byte for byte. */
export async function* zipWithMember(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  existing?: { input: SeekableInput; limits: Limits },
): AsyncIterable<Uint8Array> {
  const base = existing && (await openArchive(existing.input, existing.limits));
  const replaced = base && entryNamed('zip', base.entries, name);
  if (!replaced) requireMemberName(name);
  yield* pack([{ name: replaced?.name ?? name, content: () => chunks }], base);
}

function requireMemberName(name: string): void {
  const isPlain = name.split('/').every((segment) => !/^\.{0,2}$|\\/.test(segment));
  if (isPlain && Buffer.byteLength(name) <= MAX_16) return;
  throw invalid(`${shown(name)} cannot name a member; give a path such as data/rows.csv`);
}

function memberOf(archive: Archive, entry: Entry): Member {
  requireReadable(archive, entry);
  return { name: entry.name, chunks: () => unpack(archive, entry) };
}
