import type { Entry } from '../../contract/backend.js';
import { notFound } from '../../contract/errors.js';
import { impliedDirectory } from '../../contract/status.js';
import { lookUp, requireReadable } from '../../operations/common/look-up.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import type { Ends } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';
import { directoryIfMarker } from '../plan/marker-files.js';

/** The file or directory that the source of a `sync` or a `check` stands for. */
export async function sourceRoot(transfer: Transfer, ends: Ends<OpenPlace>): Promise<Entry> {
  requireReadable(ends.source);
  if (transfer.criteria.names) return impliedDirectory(ends.source.path.key);
  const entry = await lookUp(ends.source, transfer.call);
  if (!entry || entry.type === 'symlink') throw notFound();
  return directoryIfMarker(transfer, ends, entry);
}
