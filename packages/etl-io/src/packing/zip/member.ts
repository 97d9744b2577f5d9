import { invalid } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../../contract/errors.js';
import type { SeekableInput } from '../../contract/input.js';
import type { Limits } from '../../contract/limits.js';
import { type Archive, openArchive } from './archive.js';
import { type Entry, MAX_16 } from './layout.js';
import { pack } from './pack.js';
import { requireReadable, unpack } from './unpack.js';

/** A file in a zip. It can be read more than once. */
export interface Member {
  name: string;
  chunks(): AsyncIterable<Uint8Array>;
}

/** The member of that name, or with none the zip's only file. */
export async function openMember(input: SeekableInput, member: string | undefined, limits: Limits): Promise<Member> {
  const archive = await openArchive(input, limits);
  const files = archive.entries.filter(({ name }) => !/\/$|(^|\/)(__MACOSX\/|\.(?!\.?\/))/.test(name));
  const entry = member !== undefined ? entryNamed(archive, member) : files.length === 1 ? files[0] : undefined;
  if (entry) return memberOf(archive, entry);

  const choice = `name one of ${listed(files.map(({ name }) => name))} with member (--member)`;
  if (member !== undefined)
    throw invalid(`the zip has no member ${shown(member)}${files.length > 0 ? `; ${choice}` : ''}`);
  if (files.length > 0) throw invalid(`the zip holds ${files.length} files; ${choice}`);
  const hidden = archive.entries.map(({ name }) => name).filter((name) => !name.endsWith('/'));
  if (hidden.length === 0) throw new RowError('the zip holds no file');
  throw invalid(`the zip holds only hidden files; name one of ${listed(hidden)} with member (--member)`);
}

export async function findMember(input: SeekableInput, member: string, limits: Limits): Promise<Member | undefined> {
  const archive = await openArchive(input, limits);
  const entry = entryNamed(archive, member);
  return entry && memberOf(archive, entry);
}

/** Streams a zip that holds the member. All other members of an `existing` zip are kept byte for byte. */
export async function* zipWithMember(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  existing?: { input: SeekableInput; limits: Limits },
): AsyncIterable<Uint8Array> {
  const base = existing && (await openArchive(existing.input, existing.limits));
  const replaced = base && entryNamed(base, name);
  if (!replaced) requireMemberName(name);
  yield* pack([{ name: replaced?.name ?? name, content: () => chunks }], base);
}

function requireMemberName(name: string): void {
  const isPlain = name.split('/').every((segment) => !/^\.{0,2}$|\\/.test(segment));
  if (isPlain && Buffer.byteLength(name) <= MAX_16) return;
  throw invalid(`${shown(name)} cannot name a member; give a path such as data/rows.csv`);
}

/** macOS stores accents apart from their letters, unlike what people type. */
function entryNamed({ entries }: Archive, member: string): Entry | undefined {
  const folded = (name: string): string => name.normalize().replace(/^\.?\//, '');
  const wanted = folded(member);
  const files = entries.filter(({ name }) => !name.endsWith('/') && folded(name) === wanted);
  const matches = files.length > 1 ? files.filter(({ name }) => name === member) : files;
  if (files.length > 1 && matches.length !== 1)
    throw new RowError(`the zip has ${files.length} members called ${shown(member)}; unzip the one you mean first`);
  return matches[0];
}

function memberOf(archive: Archive, entry: Entry): Member {
  requireReadable(archive, entry);
  return { name: entry.name, chunks: () => unpack(archive, entry) };
}
