import { FilesystemError, type FilesystemTable, type Path } from '@crossmount/filesystem';
import { discardUnfinished, hasCode, isMissing, removalWay, unlessMissing } from '@crossmount/filesystem/support';
import { ContentHash } from '../values/content-hash.js';
import { pathFrom, type StoredMove } from './formats.js';
import { siblingFor } from './sibling.js';

const changed = (): FilesystemError => new FilesystemError('PRECONDITION_FAILED', 'it has changed since it was read');

/**
 * Moves the content that a run read out of its inbox, and can be repeated from any point. It gives where that content
 * now is, or nothing if the file had changed or gone before it was copied. It never replaces a file.
 */
export async function moveInput(
  table: FilesystemTable,
  move: StoredMove,
  isRepeat: boolean,
): Promise<Path | undefined> {
  const [from, wanted] = [pathFrom(move.from), pathFrom(move.to)];
  const way = await removalWay(table.for(from), from);
  // Readers of a folder pass over a hidden name.
  const aside = siblingFor(from.parent.join(`.crossmount-moving-${from.basename}`), move.hash);
  if (isRepeat && way === 'rename') await removeAside(table, aside, from, move.hash);
  if (isRepeat) await discardUnfinished(table.for(wanted), wanted);

  const { to, isThere } = await placeFor(table, wanted, move.hash);
  const source = table.readFrom(from, { knownFile: true });
  try {
    if (!isThere) {
      const content = ContentHash.checked(source.chunks(), move.hash, changed);
      await table.write(to, content, { noClobber: true, durable: true });
    } else if ((await ContentHash.of(source)) !== move.hash) return to;
  } catch (error) {
    if (hasCode(error, 'ALREADY_EXISTS')) return moveInput(table, move, isRepeat);
    const isOfSource = hasCode(error, 'PRECONDITION_FAILED') || (isMissing(error) && !(await table.status(from)));
    if (isOfSource) return isThere ? to : undefined;
    throw error;
  }

  const { etag } = await source.status();
  try {
    if (way === 'condition') await table.rm(from, { ifMatch: etag ?? undefined });
    else if (way === 'look') await ((await table.status(from))?.etag === etag && table.rm(from));
    else await table.mv(from, aside, { noClobber: true }).then(() => removeAside(table, aside, from, move.hash));
  } catch (error) {
    if (!hasCode(error, 'PRECONDITION_FAILED')) unlessMissing(error);
  }
  return to;
}

/** The first name that is free, or that has this very content. */
async function placeFor(table: FilesystemTable, wanted: Path, hash: string): Promise<{ to: Path; isThere: boolean }> {
  for (let to = wanted; ; to = siblingFor(to, hash)) {
    const status = await table.status(to);
    if (!status) return { to, isThere: false };
    if (status.type === 'file' && (await ContentHash.of(table.readFrom(to))) === hash) return { to, isThere: true };
  }
}

/** Removes a file that was renamed aside if it has the content that is safe elsewhere, and else puts it back. */
async function removeAside(table: FilesystemTable, aside: Path, from: Path, hash: string): Promise<void> {
  const found = await ContentHash.of(table.readFrom(aside)).catch(unlessMissing);
  if (found === hash) await table.rm(aside);
  for (let back = from; found !== undefined && (await table.status(aside)); back = siblingFor(back, found))
    await table.mv(aside, back, { noClobber: true });
}
