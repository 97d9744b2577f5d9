import { parseJson, stringifyJson } from '@crossmount/etl-io';
import { type Filesystem, FilesystemError } from '@crossmount/filesystem';
import { hasCode, isMissing, requireConditionalWrites } from '@crossmount/filesystem/support';
import type { RunRecord } from '../contract/run-record.js';

export interface Versioned {
  record: RunRecord;
  etag: string | undefined;
}

/** One run's `run.json`, which is only ever changed on the condition that no one else has changed it. */
export class RecordFile {
  constructor(
    private readonly files: Filesystem,
    private readonly path: string,
    private readonly uri: string,
  ) {}

  async read(): Promise<Versioned | undefined> {
    for (let tries = 1; ; tries++) {
      const source = this.files.readFrom(this.path, { knownFile: true });
      try {
        const record = parseRecord(await source.content(), this.uri);
        return { record, etag: (await source.status()).etag ?? undefined };
      } catch (error) {
        if (isMissing(error)) return undefined;
        if (!hasCode(error, 'PRECONDITION_FAILED') || tries === 5) throw error;
      }
    }
  }

  /** On a store that ignores conditions, several workers would each claim the same run. */
  requireSafeStore(): Promise<void> {
    const instead = 'runs need them, so set etl.store (--store) to a disk or to a store that has them';
    return requireConditionalWrites(this.files, this.files.resolve(this.path), instead, this.uri);
  }

  async create(record: RunRecord): Promise<Versioned> {
    const { etag } = await this.files.write(this.path, recordText(record), { ifAbsent: true });
    return { record, etag: etag ?? undefined };
  }

  /** Applies a change to the latest record, again if another writer came between. `undefined` changes nothing. */
  async update(
    change: (record: RunRecord) => RunRecord | undefined,
    known?: Versioned,
  ): Promise<Versioned | undefined> {
    for (let current = known ?? (await this.read()); current; current = await this.read()) {
      const record = change(current.record);
      if (!record) return undefined;
      await this.requireSafeStore();
      try {
        const { etag } = await this.files.write(this.path, recordText(record), { ifMatch: current.etag });
        return { record, etag: etag ?? undefined };
      } catch (error) {
        if (!hasCode(error, 'PRECONDITION_FAILED', 'OUTCOME_UNKNOWN')) throw error;
        // A claim that was stored would otherwise pass for another's, and no one would run it.
        const stored = hasCode(error, 'OUTCOME_UNKNOWN') ? await this.read() : undefined;
        if (stored && recordText(stored.record) === recordText(record)) return stored;
      }
    }
    return undefined;
  }
}

const recordText = (record: RunRecord): string => `${stringifyJson(record)}\n`;

function parseRecord(text: string, uri: string): RunRecord {
  const details = { operation: 'read', uri };
  let record: Partial<RunRecord> | null;
  try {
    record = parseJson(text) as typeof record;
  } catch (cause) {
    throw new FilesystemError('CORRUPT', "it is not a run's record", { ...details, cause });
  }
  if (Number(record?.version) > 1)
    throw new FilesystemError('UNSUPPORTED', 'a later Crossmount wrote it; upgrade to read it', details);
  if (record?.version !== 1 || !Array.isArray(record.steps))
    throw new FilesystemError('CORRUPT', "it is not a run's record", details);
  return record as RunRecord;
}
