import type { Stats } from '@crossmount/filesystem/remote';
import { hasCode } from '@crossmount/filesystem/support';
import type { Attributes } from 'ssh2';
import type { Session } from '../connection/session.js';

const TYPES: Partial<Record<number, Stats['type']>> = { 0o04: 'directory', 0o12: 'symlink' };
const ORDINARY = [0, 0o10];

/** A key starts at the server's root, or with `~` at the user's own directory. */
export const pathOf = (key: string): string => (/^~(?:\/|$)/.test(key) ? `.${key.slice(1)}` : `/${key}`);

/** A server may leave out any attribute. */
export function statsOf({ mode, size, mtime }: Partial<Attributes>): Stats {
  const kind = ((mode ?? 0) >> 12) & 0o17;
  return {
    type: TYPES[kind] ?? 'file',
    size: ORDINARY.includes(kind) ? size : undefined,
    modified: mtime === undefined ? undefined : mtime * 1000,
    mode: mode ? mode & 0o777 || undefined : undefined,
  };
}

/** For a request that a server may forbid or lack, and that can be done without. */
export function unlessRefused(error: unknown): undefined {
  if (hasCode(error, 'UNAVAILABLE', 'ABORTED')) throw error;
  return undefined;
}

/** Of an open file, by its name where the server has no other way. */
export async function statOpen(session: Session, handle: Buffer, path: string): Promise<Stats> {
  const byHandle = await session.send<Attributes>((sftp, done) => sftp.fstat(handle, done)).catch(unlessRefused);
  return statsOf(byHandle ?? (await session.send<Attributes>((sftp, done) => sftp.stat(path, done))));
}
