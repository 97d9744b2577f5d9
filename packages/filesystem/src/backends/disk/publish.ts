import type { WriteRequest } from '../../contract/backend.js';
import { alreadyExists, etagMismatch } from '../../contract/errors.js';
import { ignore } from '../../support/abort.js';
import { nodePath, sep } from '../../support/builtins.js';
import { type Disk, etagOf } from './disk.js';
import { directoryTicket, whileLocked } from './lock.js';
import { hasErrno, nullIfAbsent } from './system-errors.js';

type Conditions = Pick<WriteRequest, 'ifAbsent' | 'ifMatch' | 'signal'>;

/** Gives a finished file its name, in one step and only if the conditions hold. On failure it stays where it was. */
export async function publish(
  disk: Disk,
  staged: string,
  target: string,
  conditions: Conditions,
  replaces: boolean,
): Promise<void> {
  if (!replaces && conditions.ifMatch === undefined && (await claimFreeName(disk, staged, target))) return;
  // Unconditional writers lock too: else one could land between another's check and rename, and be lost.
  const ticket = {
    name: nodePath.basename(staged),
    enter: (path: string) => disk.rename(staged, path),
    leave: (path: string) => disk.rename(path, staged),
  };
  const replace = async (ticketPath: string): Promise<void> => {
    await requireConditions(disk, target, conditions);
    await disk.rename(ticketPath, target);
  };
  await whileLocked(disk, target, ticket, replace, conditions.signal);
}

/** A rename that cannot replace anything. False if the name is taken or the disk has no hard links. */
export async function claimFreeName(disk: Disk, from: string, to: string): Promise<boolean> {
  try {
    await disk.link(from, to);
  } catch {
    return false;
  }
  await disk.unlink(from);
  return true;
}

export async function deleteVersion(disk: Disk, path: string, conditions: Conditions): Promise<void> {
  const remove = async (ticketPath: string): Promise<void> => {
    await requireConditions(disk, path, conditions);
    const removed = nodePath.join(ticketPath, 'removed');
    await disk.rename(path, removed);
    await disk.unlink(removed);
    await disk.rmdir(ticketPath);
  };
  try {
    await whileLocked(disk, path, directoryTicket(disk), remove, conditions.signal);
  } catch (error) {
    if (hasErrno(error, 'ENOENT', 'ENOTDIR')) throw etagMismatch();
    if (!hasErrno(error, 'ENOSPC', 'EDQUOT')) throw error;
    // A full disk has no room for anyone's lock, and moving files off it has to work.
    await requireConditions(disk, path, conditions);
    await disk.unlink(path);
  }
}

export async function requireConditions(disk: Disk, path: string, { ifAbsent, ifMatch }: Conditions): Promise<void> {
  if (!ifAbsent && ifMatch === undefined) return;
  const stats = await (ifAbsent ? disk.lstat(path) : disk.stat(path)).catch(nullIfAbsent);
  if (ifAbsent && stats) throw alreadyExists();
  if (ifMatch !== undefined && (!stats || etagOf(disk, stats) !== ifMatch)) throw etagMismatch();
}

/** Runs `create`, making the directories above the path first if it turns out to need them. */
export async function inDirectory<T>(disk: Disk, path: string, create: () => Promise<T>): Promise<T> {
  try {
    return await create();
  } catch (error) {
    if (!hasErrno(error, 'ENOENT')) throw error;
    await disk.mkdir(nodePath.dirname(path), { recursive: true });
    return create();
  }
}

/** Makes a new name outlast a power cut. Any directory above it may be new as well, and a clean one costs little. */
export async function flushDirectories(disk: Disk, path: string): Promise<void> {
  if (sep !== '/' || disk.annotations) return;
  for (let child = path, parent; (parent = nodePath.dirname(child)) !== child; child = parent) {
    const fd = await disk.open(parent, 'r').catch(ignore);
    if (fd === undefined) continue;
    try {
      await disk.fsync(fd);
    } catch (error) {
      if (!hasErrno(error, 'EINVAL', 'ENOTSUP', 'EROFS')) throw error;
    } finally {
      await disk.close(fd);
    }
  }
}
