import type { Entry } from '../../contract/backend.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { StateFile } from '../../operations/common/state-file.js';
import { ignore } from '../../support/abort.js';
import { digestOf } from '../../support/digest.js';
import type { Job, Ledger } from '../common/job.js';
import { isOnRecord, stampOf, untilSettled } from '../common/stamps.js';
import type { Transfer } from '../common/transfer.js';
import { CopyRecord } from './copy-record.js';

/** Lets `cp` with `resume` pass over the files that an interrupted run of the same copy finished. */
export class ResumeLedger implements Ledger {
  private constructor(
    private readonly transfer: Transfer,
    private readonly file: StateFile,
    private readonly record: CopyRecord,
    private readonly isRerun: boolean,
  ) {}

  static async load(transfer: Transfer, uris: readonly string[]): Promise<ResumeLedger> {
    const file = new StateFile(transfer, 'copied', digestOf(...uris));
    const ledger = new ResumeLedger(transfer, file, await CopyRecord.load(file), file.exists);
    file.append('started');
    return ledger;
  }

  async isCurrent({ entry, destination }: Job): Promise<boolean> {
    const { call } = this.transfer;
    await untilSettled(entry, call.signal);
    const existing = this.isRerun ? await destination.backend.status(destination.path.key, call) : null;
    return existing !== null && this.record.has(destination.path.key, stampOf(entry), stampOf(existing));
  }

  noteCopy({ entry, destination }: Job, read: Entry, written: Entry): void {
    if (isOnRecord(entry, read, written)) this.record.add(destination.path.key, stampOf(read), stampOf(written));
  }

  /** Keeps the record for another run, unless the copy is now complete. */
  async close(destination: OpenPlace): Promise<void> {
    const { report } = this.transfer;
    this.file.close();
    if (report.summary.failed > 0 || report.signal.aborted) return;
    await this.file.remove();
    if (this.isRerun) await discardOrphans(this.transfer, destination);
  }
}

/** Removes the temporary files that a killed run left on a disk. */
export async function discardOrphans({ call, options }: Transfer, { backend, path }: OpenPlace): Promise<void> {
  if (!backend.capabilities.directories || options.dryRun) return;
  for (const { key, id, orphaned } of (await backend.listUploads?.(path.key, call).catch(ignore)) ?? []) {
    if (orphaned) await backend.abortUpload?.(key, id, call).catch(ignore);
  }
}
