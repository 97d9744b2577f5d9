import type { Download, Entry, WriteRequest } from '../../contract/backend.js';
import { etagMismatch, hasCode, isMissing } from '../../contract/errors.js';
import { sleep } from '../../support/abort.js';
import { decodeMetadata, encodeMetadata } from '../common/attributes.js';
import type { OpenPlace } from '../common/mount.js';
import { chosenStorage } from '../common/write-attributes.js';
import { checkedBody, openDownload } from '../read/download.js';
import { Rereads } from '../read/rereads.js';
import { requireConditions } from './conditions.js';
import { Spool } from './spool.js';
import { StreamWriter, type Writer } from './stream-writer.js';

const MAX_CONFLICTS = 100;

/**
 * Holds the new bytes until the end, and then has the store append them. Where it cannot, the old bytes and the new
 * are written as a fresh file, on condition that the old one is still there; if it is not, that starts over.
 */
export class AppendWriter implements Writer {
  readonly #added = new Spool();

  /** The request's attributes are for a file that does not exist yet. */
  static async open(place: OpenPlace, request: WriteRequest): Promise<AppendWriter> {
    const instead = 'an append could be lost, so write a new file each time or replace the whole file';
    await requireConditions(place.backend, place.path.key, ['ifAbsent', 'ifMatch'], instead, request);
    return new AppendWriter(place, request);
  }

  private constructor(
    private readonly place: OpenPlace,
    private readonly request: WriteRequest,
  ) {}

  write(bytes: Uint8Array): Promise<void> {
    return this.#added.add(bytes);
  }

  async finish(): Promise<Entry> {
    const rereads = new Rereads(this.place, this.request);
    for (let conflicts = 1; ; conflicts++) {
      try {
        const entry = (await this.#appendInPlace()) ?? (await rereads.run(() => this.#rewrite()));
        await this.#added.discard();
        return entry;
      } catch (error) {
        const isLast = conflicts === MAX_CONFLICTS || this.request.ifMatch !== undefined;
        if (!hasCode(error, 'PRECONDITION_FAILED', 'ALREADY_EXISTS') || isLast) throw error;
        await sleep(Math.random() * Math.min(500, 10 * conflicts), this.request.signal);
      }
    }
  }

  abort(): Promise<void> {
    return this.#added.discard();
  }

  async #appendInPlace(): Promise<Entry | undefined> {
    if (this.request.ifMatch !== undefined && !this.place.backend.capabilities.conditions?.append) return undefined;
    try {
      return await this.place.backend.append?.(this.place.path.key, this.#added, this.request);
    } catch (error) {
      if (hasCode(error, 'UNSUPPORTED')) return undefined;
      throw error;
    }
  }

  async #rewrite(): Promise<Entry> {
    const { backend, path } = this.place;
    const { signal, onRetry, ifMatch } = this.request;
    const old = await this.#openOld();
    const writer = new StreamWriter(backend, path.key, { ...this.request, ...continuing(old?.entry, this.request) });
    try {
      if (ifMatch !== undefined && old?.entry.etag !== ifMatch) throw etagMismatch();
      if (old && !old.entry.special) {
        for await (const chunk of checkedBody(this.place, old, { signal, onRetry })) await writer.write(chunk);
      }
      for await (const chunk of this.#added.chunks()) await writer.write(chunk);
      return await writer.finish();
    } catch (error) {
      await writer.abort();
      throw error;
    } finally {
      await old?.close();
    }
  }

  async #openOld(): Promise<Download | undefined> {
    const { signal, onRetry } = this.request;
    try {
      return await openDownload(this.place, { signal, onRetry, knownFile: true });
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }
}

function continuing(old: Entry | undefined, { storage: asked = {} }: WriteRequest): WriteRequest {
  if (!old) return { ifAbsent: true };
  if (old.special) return {};
  const { etag: ifMatch, contentType, headers } = old;
  const storage = chosenStorage(
    { ...asked, storageClass: old.storage?.storageClass },
    { ...old.storage, storageClass: asked.storageClass },
  );
  return { ifMatch, contentType, headers, storage, metadata: encodeMetadata(decodeMetadata(old)) };
}
