import type { ByteRange, Download, Entry } from '../../contract/backend.js';
import { changedWhileRead, located, notFound } from '../../contract/errors.js';
import { isVersion } from '../../contract/versions.js';
import { Activity } from '../../operations/common/activity.js';
import { contentTypeByName, decodeMetadata, encodeMetadata, UNKNOWN_TYPE } from '../../operations/common/attributes.js';
import { marked } from '../../operations/common/marks.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { openDownload } from '../../operations/read/download.js';
import type { Write } from '../../operations/write/conditions.js';
import type { Job } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';

/** The version of the source that was read, and what it became. */
export interface Copied {
  read: Entry;
  written: Entry;
}

/** Nothing is written if the file turns out to need another way of copying. */
export interface Outcome {
  read: Entry;
  written?: Entry;
}

/** One file's copy under way: what the ways of copying it have in common. */
export class FileCopy {
  readonly source: OpenPlace;
  readonly destination: OpenPlace;
  readonly reading: Activity;
  readonly writing: Activity;

  constructor(
    readonly transfer: Transfer,
    private readonly job: Job,
    private readonly onBytes: (count: number) => void,
  ) {
    this.source = job.source;
    this.destination = job.destination;
    this.reading = new Activity('read', job.source, transfer.report.signal);
    this.writing = new Activity('write', job.destination, transfer.report.signal);
  }

  /** The destination decides, unless it is a disk, which takes parts of any size. */
  get partSize(): number {
    const from = this.source.backend.capabilities;
    const to = this.destination.backend.capabilities;
    const preferred = to.remote ? to.parts.size : Math.max(from.parts.size, to.parts.size);
    return Math.max(this.transfer.options.partSize ?? preferred, to.parts.minSize);
  }

  get verifies(): boolean {
    return this.transfer.options.verify !== false;
  }

  advance(count: number): void {
    this.reading.addBytes(count);
    this.writing.addBytes(count);
    this.onBytes(count);
  }

  /** Blames a failure of the work on the source. */
  async fromSource<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw located(error, 'read', this.source.path.uri);
    }
  }

  /** Opens the source, and closes it when `use` has ended. */
  async withDownload<T>(
    request: { range?: ByteRange; into?: Uint8Array; version?: Entry; signal?: AbortSignal },
    use: (download: Download) => Promise<T>,
  ): Promise<T> {
    const download = await this.fromSource(() =>
      openDownload(this.source, { ...this.reading.call, ...request, knownFile: true }),
    );
    try {
      return await use(download);
    } finally {
      await download.close();
    }
  }

  /** The source as it is now, with the attributes that a listing leaves out. */
  currentVersion(): Promise<Entry> {
    return this.fromSource(async () => {
      const entry = await this.source.backend.status(this.source.path.key, {
        ...this.reading.call,
        withChecksum: true,
      });
      if (entry?.type !== 'file') throw entry ? changedWhileRead() : notFound();
      return entry;
    });
  }

  /** The request that writes a copy of this version of the source. */
  async requestFor(version: Entry): Promise<Write> {
    const { backend } = this.destination;
    const { isMove, options } = this.transfer;
    // Its writer may not have finished, and a further edit might not show.
    if (isMove && this.source.backend.capabilities.fileServer && !isVersion(version, this.job.entry))
      await this.fromSource(() => Promise.reject(changedWhileRead()));
    const request: Write = {
      ...this.writing.call,
      ...(options.noClobber && (await this.transfer.sparing(this.destination))),
      durable: isMove || undefined,
      md5: this.verifies ? version.md5 : undefined,
      mode: version.mode,
      modified: version.special || this.job.mayBeItself ? undefined : version.modified,
    };
    if (backend.capabilities.attributes) {
      request.contentType = version.contentType ?? (await this.#guessContentType());
      request.metadata = encodeMetadata(decodeMetadata(version));
      request.headers = version.headers;
    }
    return isMove || request.noClobber ? marked(backend, request) : request;
  }

  async #guessContentType(): Promise<string> {
    const type = await contentTypeByName(this.destination.path);
    return type === UNKNOWN_TYPE ? contentTypeByName(this.source.path) : type;
  }
}
