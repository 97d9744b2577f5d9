import { nativePath } from '../../backends/disk/disk.js';
import type { SmallCopier } from '../../backends/disk/small-copies.js';
import { isBareDisk } from '../../backends/local.js';
import type { Entry } from '../../contract/backend.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { ignore } from '../../support/abort.js';
import type { Job } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';

/** Fewer files are copied before threads would have started. */
const LEAST_FILES = 200;

const states = new WeakMap<Transfer, { count: number; copier?: SmallCopier }>();

/** A trace has a span for each read and write, which only the usual way gives. */
const isPlain = ({ backend, mount }: OpenPlace): boolean => isBareDisk(backend) && !mount.settings.observer;

/** Copies one of a tree's many small files from disk to a free name on disk. If it gives nothing, it has done nothing. */
export function copyOnThread(transfer: Transfer, job: Job): Promise<Entry | undefined> | undefined {
  const { source, destination, entry, tree, isBackup } = job;
  const { dryRun, bwlimit } = transfer.options;
  const isSimple =
    tree && entry.type === 'file' && !entry.special && !transfer.isMove && !isBackup && !dryRun && !bwlimit;
  if (!isSimple || !isPlain(source) || !isPlain(destination) || process.platform === 'win32') return undefined;
  const state = states.get(transfer) ?? { count: 0 };
  if (state.count === 0) states.set(transfer, state);
  if (++state.count === LEAST_FILES)
    import('../../backends/disk/small-copies.js').then(({ SmallCopier }) => (state.copier = new SmallCopier()), ignore);
  const { key } = destination.path;
  return state.copier?.copy(nativePath(source.path.key), entry, nativePath(key), key);
}
