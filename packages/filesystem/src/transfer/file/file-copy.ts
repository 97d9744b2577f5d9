import type { Download, Entry } from '../../contract/backend.js';
import { changedWhileRead, located, notFound } from '../../contract/errors.js';
import { isVersion } from '../../contract/versions.js';
import type { WriteAttributes } from '../../contract/write-attributes.js';
import { Activity } from '../../operations/common/activity.js';
import { contentTypeByName, defined, UNKNOWN_TYPE } from '../../operations/common/attributes.js';
import { marked } from '../../operations/common/marks.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { chosenAttributes, WRITE_ATTRIBUTES } from '../../operations/common/write-attributes.js';
import { openDownload, type OpenRequest } from '../../operations/read/download.js';
import type { Write } from '../../operations/write/conditions.js';
import { pickOptions } from '../../support/check-options.js';
import { digestOf } from '../../support/digest.js';
import { type Job, locateEnds } from '../common/job.js';
import { stampOf } from '../common/stamps.js';
import type { Transfer } from '../common/transfer.js';
import { storedTime, timeMetadata } from './preserved-time.js';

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
    // A limit is for the network, unless neither end is reached over one.
    const [from, to] = [job.source, job.destination].map(({ backend }) => backend.capabilities.remote);
    this.source = from || !to ? transfer.limited(job.source, 'in') : job.source;
    this.destination = to ? transfer.limited(job.destination, 'out') : job.destination;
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
  async withDownload<T>(request: OpenRequest, use: (download: Download) => Promise<T>): Promise<T> {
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
    const { isBackup, mayBeItself } = this.job;
    const preserves = (isBackup ?? options.preserve) === true;
    const modified = version.special ? undefined : ((preserves ? storedTime(version) : undefined) ?? version.modified);
    const isOnlyCopy = isMove || isBackup;
    // Its writer may not have finished, and a further edit might not show.
    if (isMove && this.source.backend.capabilities.fileServer && !isVersion(version, this.job.entry))
      await this.fromSource(() => Promise.reject(changedWhileRead()));
    const request: Write = {
      ...this.writing.call,
      ...(options.noClobber && (await this.transfer.sparing(this.destination))),
      durable: isOnlyCopy || undefined,
      md5: this.verifies ? version.md5 : undefined,
      mode: version.mode,
      modified: mayBeItself ? undefined : modified,
    };
    if (backend.capabilities.attributes) {
      const chosen = chosenAttributes(backend, isBackup ? await this.#ownEncryption(version) : options, version);
      Object.assign(request, chosen, { contentType: chosen.contentType ?? (await this.#guessContentType()) });
      if (preserves && modified && !backend.capabilities.directories)
        request.metadata = { ...request.metadata, ...timeMetadata(backend.capabilities, modified, version) };
    }
    return isOnlyCopy || request.noClobber ? marked(backend, request) : request;
  }

  /** Stands for a version and all that it is to be stored with. An upload's attributes are fixed at its start. */
  stampFor(version: Entry): string {
    const { options } = this.transfer;
    const asked = defined({
      ...pickOptions<WriteAttributes>(options, WRITE_ATTRIBUTES),
      preserve: options.preserve,
      defaults: this.destination.backend.capabilities.writeDefaults,
    });
    return Object.keys(asked).length === 0 ? stampOf(version) : digestOf(stampOf(version), JSON.stringify(asked));
  }

  /** A key means something only within its own store. */
  async #ownEncryption({ storage }: Entry): Promise<WriteAttributes> {
    const { source, destination } = await locateEnds(this);
    return source.store === destination.store
      ? { sse: storage?.sse as WriteAttributes['sse'], sseKmsKey: storage?.sseKmsKey }
      : {};
  }

  async #guessContentType(): Promise<string> {
    const type = await contentTypeByName(this.destination.path);
    return type === UNKNOWN_TYPE ? contentTypeByName(this.source.path) : type;
  }
}
