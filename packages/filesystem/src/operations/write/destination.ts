import { FilesystemError } from '../../contract/errors.js';
import type { Path } from '../../contract/path.js';
import type { FileStatus } from '../../contract/status.js';
import { ignore, linkedAbort, onAbort, throwIfAborted } from '../../support/abort.js';
import { lazy } from '../../support/lazy.js';
import { Activity } from '../common/activity.js';
import { fullStatus } from '../common/look-up.js';
import { opened, type Place } from '../common/mount.js';
import { ChunkEncoder, forEachChunk, holdStream, type WriteData } from './data.js';
import { type WriteOptions, writeRequest } from './request.js';
import type { Writer } from './stream-writer.js';

const loadWriters = lazy(() => import('./writers.js'));

/** A file being written. Readers see nothing of it until `close`, and after any failure they never do. */
export interface FileDestination extends AsyncDisposable {
  readonly path: Path;
  /** Resolves when there is room for more, and the given memory may be reused. */
  append(data: WriteData): Promise<void>;
  /** Publishes the file. */
  close(): Promise<FileStatus>;
  /** Discards what was appended. It does nothing once the file is published. */
  abort(): Promise<void>;
}

export class QueuedDestination implements FileDestination {
  readonly path: Path;
  readonly #activity: Activity;
  readonly #abort: ReturnType<typeof linkedAbort>;
  readonly #encoder = new ChunkEncoder();
  #writer: Writer | undefined;
  /** The calls so far, in order. Once it rejects, the file has been discarded and every later call rejects too. */
  #queue: Promise<Writer>;
  #closing: Promise<FileStatus> | undefined;

  constructor(operation: 'write' | 'append', place: Place, options: WriteOptions) {
    this.path = place.path;
    this.#abort = linkedAbort(options.signal);
    this.#activity = new Activity(operation, place, this.#abort.signal);
    this.#queue = this.#guard(this.#open(operation, place, options));
    onAbort(this.#abort.signal, () => void this.abort());
  }

  append(data: WriteData): Promise<void> {
    if (this.#closing) {
      const details = { operation: 'write', uri: this.path.uri };
      return Promise.reject(new FilesystemError('INVALID_ARGUMENT', 'it is already closed', details));
    }
    const source = holdStream(data);
    const appended = this.#then((writer) => this.#write(data, writer)).then(ignore, (error: unknown) => {
      source?.destroy();
      throw error;
    });
    // A caller that does not wait for its appends learns of a failure from `close`.
    appended.catch(ignore);
    return appended;
  }

  close(): Promise<FileStatus> {
    this.#closing ??= this.#then(async (writer) => {
      this.#encoder.end();
      const status = await fullStatus(this.path, await writer.finish());
      this.#abort.release();
      this.#activity.end();
      return status;
    });
    return this.#closing;
  }

  async abort(): Promise<void> {
    this.#abort.abort();
    await (this.#closing ?? this.#then(() => Promise.resolve())).catch(ignore);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#closing ? this.#closing.then(ignore, ignore) : this.abort();
  }

  async #open(operation: 'write' | 'append', place: Place, options: WriteOptions): Promise<Writer> {
    const open = await opened(place);
    const { AppendWriter, StreamWriter } = await loadWriters();
    const request = await writeRequest(open, options, this.#activity.call);
    if (options.bwlimit !== undefined) {
      const { Bandwidth, bandwidthLayer } = await import('../../layers/bandwidth.js');
      open.backend = bandwidthLayer(open.backend, new Bandwidth(options.bwlimit));
    }
    const rewrites = operation === 'append' && !open.backend.capabilities.writeOnly;
    return (this.#writer = rewrites
      ? await AppendWriter.open(open, request)
      : new StreamWriter(open.backend, open.path.key, request, options.partSize));
  }

  #then<T>(step: (writer: Writer) => Promise<T>): Promise<T> {
    const before = this.#queue;
    const result = before.then((writer) => {
      const run = async (): Promise<T> => {
        throwIfAborted(this.#abort.signal);
        return step(writer);
      };
      return this.#guard(this.#activity.within(run));
    });
    this.#queue = result.then(() => before);
    this.#queue.catch(ignore);
    return result;
  }

  #guard<T>(step: Promise<T>): Promise<T> {
    const guarded = step.catch(async (error: unknown) => {
      this.#abort.release();
      await this.#writer?.abort();
      throw this.#activity.fail(error);
    });
    guarded.catch(ignore);
    return guarded;
  }

  async #write(data: WriteData, writer: Writer): Promise<void> {
    await forEachChunk(data, this.#abort.signal, (chunk) => {
      const bytes = this.#encoder.encode(chunk);
      this.#activity.addBytes(bytes.length);
      return writer.write(bytes);
    });
  }
}
