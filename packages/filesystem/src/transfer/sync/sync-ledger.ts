import type { Entry } from '../../contract/backend.js';
import type { Job, Ledger } from '../common/job.js';
import { isOnRecord, stampOf, untilSettled } from '../common/stamps.js';
import type { Transfer } from '../common/transfer.js';
import type { CopyRecord } from '../state/copy-record.js';
import type { Backups } from './backups.js';
import type { DestinationIndex } from './destination-index.js';
import { haveSameContent } from './same-content.js';

/** Decides what is in sync: by the record where it knows both versions, and else by content. Never by time. */
export class SyncLedger implements Ledger {
  constructor(
    private readonly transfer: Transfer,
    private readonly index: DestinationIndex,
    private readonly record: CopyRecord,
    private readonly distrustsRecord: boolean,
    private readonly backups: Backups | undefined,
  ) {}

  async isCurrent(job: Job): Promise<boolean> {
    const { entry } = job;
    const { key } = job.destination.path;
    if (!job.tree || this.transfer.criteria.names) await this.index.lookFor(job, this.transfer.call);
    const listed = this.index.get(key, entry);
    const stamp = stampOf(entry);
    if (entry.type === 'symlink') return listed?.stamp === stamp;
    if (listed && !this.distrustsRecord && this.record.has(key, stamp, listed.stamp)) return true;

    await untilSettled(entry, this.transfer.call.signal);
    if (entry.special || listed?.size !== entry.size || !(await haveSameContent(this.transfer, job, listed)))
      return false;
    if (entry.etag !== undefined) this.record.add(key, stamp, listed.stamp);
    return true;
  }

  isListedAbsent({ destination, entry }: Job): boolean {
    return this.index.get(destination.path.key, entry) === undefined;
  }

  async beforeWriting(job: Job): Promise<void> {
    await this.backups?.keepReplaced(job);
  }

  noteCopy({ entry, destination }: Job, read: Entry, written: Entry): void {
    if (isOnRecord(entry, read, written)) this.record.add(destination.path.key, stampOf(read), stampOf(written));
  }
}
