import { FilesystemError } from '../../contract/errors.js';
import { ignore, sleep } from '../../support/abort.js';
import { nodePath } from '../../support/builtins.js';
import { Turns } from '../../support/turns.js';
import type { Disk } from './disk.js';
import { hasErrno, nullIfAbsent } from './system-errors.js';
import { lockName, temporaryName } from './temporary-names.js';

const STALE_AFTER = 10_000;
const GIVE_UP_AFTER = 30_000;

/** Something that a writer moves into the lock's directory to ask for its turn. */
export interface Ticket {
  name: string;
  enter(path: string): Promise<unknown>;
  leave(path: string): Promise<unknown>;
}

/** For a change that brings no file of its own. */
export const directoryTicket = (disk: Disk): Ticket => ({
  name: temporaryName(),
  enter: (path) => disk.mkdir(path),
  leave: (path) => disk.rmdir(path),
});

/** Writers in one process queue up rather than compete. */
const turns = new Turns();

/**
 * Runs `change` while no other process can change the file.
 *
 * The lock is a directory beside the file, held by whoever finds their ticket alone in it. `change` must act by
 * renaming from or into the ticket. A ticket left untouched too long is deleted, which frees a dead writer's lock
 * and makes a merely slow writer's rename fail, so two can never both succeed.
 */
export function whileLocked<T>(
  disk: Disk,
  file: string,
  ticket: Ticket,
  change: (ticketPath: string) => Promise<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  const lock = nodePath.join(nodePath.dirname(file), lockName(nodePath.basename(file)));
  const ticketPath = nodePath.join(lock, ticket.name);
  return turns.take(`${disk.store} ${lock}`, async () => {
    try {
      await acquire(disk, lock, ticket, signal);
      return await change(ticketPath);
    } catch (error) {
      await ticket.leave(ticketPath).catch(ignore);
      throw error;
    } finally {
      await disk.rmdir(lock).catch(ignore);
    }
  });
}

async function acquire(disk: Disk, lock: string, ticket: Ticket, signal: AbortSignal | undefined): Promise<void> {
  const ticketPath = nodePath.join(lock, ticket.name);
  const started = performance.now();
  let waitingSince = new Map<string, number>();
  for (let round = 1; ; round++) {
    const created = await disk.mkdir(lock).then(
      () => true,
      (error: unknown) => (hasErrno(error, 'EEXIST') ? false : Promise.reject(error as Error)),
    );
    if ((created || (await ticketsIn(disk, lock)).length === 0) && (await tryEnter(ticket, ticketPath))) {
      if ((await ticketsIn(disk, lock)).join() === ticket.name) return;
      await ticket.leave(ticketPath);
    }

    const now = performance.now();
    const stillWaiting = new Map<string, number>();
    for (const name of await ticketsIn(disk, lock)) {
      const path = nodePath.join(lock, name);
      const state = `${name} ${(await disk.lstat(path).catch(ignore))?.mtimeMs}`;
      const since = waitingSince.get(state) ?? now;
      stillWaiting.set(state, since);
      if (now - since > STALE_AFTER) await disk.rm(path, { recursive: true, force: true });
    }
    waitingSince = stillWaiting;
    if (now - started > GIVE_UP_AFTER) {
      throw new FilesystemError(
        'UNAVAILABLE',
        `other writers kept it locked; if no other process is writing it, remove ${lock}`,
      );
    }
    await sleep(Math.random() * Math.min(round * 2, 50), signal);
  }
}

async function ticketsIn(disk: Disk, lock: string): Promise<string[]> {
  const entries = await disk.readdir(lock, { withFileTypes: true }).catch(nullIfAbsent);
  return entries?.map(({ name }) => name) ?? [];
}

/** Fails if the holder has just removed the directory, or if it belongs to another user. */
async function tryEnter(ticket: Ticket, ticketPath: string): Promise<boolean> {
  try {
    await ticket.enter(ticketPath);
    return true;
  } catch (error) {
    if (hasErrno(error, 'ENOENT', 'EACCES')) return false;
    throw error;
  }
}
