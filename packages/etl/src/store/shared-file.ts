import { parseJson, stringifyJson } from '@crossmount/etl-io';
import { type Filesystem, FilesystemError } from '@crossmount/filesystem';
import { hasCode, isMissing, requireConditionalWrites } from '@crossmount/filesystem/support';

/** A file's content, and the version of the file that had it. */
export interface Versioned<Content> {
  record: Content;
  etag: string | undefined;
}

/** One of the store's JSON formats, all of which are in version 1. */
export interface StoredFormat<Content> {
  /** What messages call such a file. */
  name: string;
  isWhole(content: Partial<Content>): boolean;
  /** It must outlast a power cut. */
  durable?: boolean;
}

export function parseStored<Content>(text: string, uri: string, format: StoredFormat<Content>): Content {
  const details = { operation: 'read', uri };
  let content: (Partial<Content> & { version?: unknown }) | null;
  try {
    content = parseJson(text) as typeof content;
  } catch (cause) {
    throw new FilesystemError('CORRUPT', `it is not ${format.name}`, { ...details, cause });
  }
  if (Number(content?.version) > 1)
    throw new FilesystemError('UNSUPPORTED', 'a newer version of Crossmount wrote it; upgrade to read it', details);
  if (content?.version !== 1 || !format.isWhole(content))
    throw new FilesystemError('CORRUPT', `it is not ${format.name}`, details);
  return content as Content;
}

export const storedText = (content: object): string => `${stringifyJson(content)}\n`;

/** A file that is only ever changed on the condition that no one else has changed it. */
export class SharedFile<Content extends object> {
  constructor(
    private readonly files: Filesystem,
    private readonly path: string,
    private readonly uri: string,
    private readonly format: StoredFormat<Content>,
  ) {}

  async read(): Promise<Versioned<Content> | undefined> {
    for (let tries = 1; ; tries++) {
      const source = this.files.readFrom(this.path, { knownFile: true });
      try {
        const record = parseStored(await source.content(), this.uri, this.format);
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

  async create(record: Content): Promise<Versioned<Content>> {
    const { etag } = await this.files.write(this.path, storedText(record), {
      ifAbsent: true,
      durable: this.format.durable,
    });
    return { record, etag: etag ?? undefined };
  }

  /** Applies a change to the latest record, again if another writer came between. `undefined` changes nothing. */
  async update(
    change: (record: Content) => Content | undefined,
    known?: Versioned<Content>,
  ): Promise<Versioned<Content> | undefined> {
    for (let current = known ?? (await this.read()); current; current = await this.read()) {
      const record = change(current.record);
      if (!record) return undefined;
      await this.requireSafeStore();
      try {
        const { etag } = await this.files.write(this.path, storedText(record), {
          ifMatch: current.etag,
          durable: this.format.durable,
        });
        return { record, etag: etag ?? undefined };
      } catch (error) {
        if (!hasCode(error, 'PRECONDITION_FAILED', 'OUTCOME_UNKNOWN')) throw error;
        // A claim that was stored would otherwise pass for another's, and no one would run it.
        const stored = hasCode(error, 'OUTCOME_UNKNOWN') ? await this.read() : undefined;
        if (stored && storedText(stored.record) === storedText(record)) return stored;
      }
    }
    return undefined;
  }
}
