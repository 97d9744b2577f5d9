import type { Readable } from 'node:stream';
import type { ByteRange, Call, Entry } from '../../contract/backend.js';
import type { CallOptions } from '../../contract/call-options.js';
import { changedWhileRead, FilesystemError, isDirectory, notFound, requireInteger } from '../../contract/errors.js';
import type { Path } from '../../contract/path.js';
import type { FileStatus } from '../../contract/status.js';
import { isVersion } from '../../contract/versions.js';
import { MiB } from '../../support/buffer-pool.js';
import { nodeStream } from '../../support/builtins.js';
import { type OptionKinds, requireOptions } from '../../support/check-options.js';
import { decode, splitLines } from '../../support/text.js';
import { type Activity, perform, performLazily } from '../common/activity.js';
import { fullStatus, lookUp, requireReadable } from '../common/look-up.js';
import type { OpenPlace, Place } from '../common/mount.js';
import { checkedBody, openDownload } from './download.js';
import { Rereads } from './rereads.js';

/** A streamed file of up to this size is checked before any of it is given out, so it can be read again if damaged. */
const MOST_HELD_BACK = MiB;

/** Options of `readFrom`. */
export interface ReadOptions extends CallOptions {
  /** False reads a file whose stored checksum does not match, as when rescuing it. */
  verify?: boolean;
  /** The path is known not to be a directory, which saves a request when it is missing from a bucket. */
  knownFile?: boolean;
}

export const READ_OPTIONS: OptionKinds<ReadOptions> = { verify: 'boolean', knownFile: 'boolean', signal: 'object' };

/** Part of a file. It is clamped to the file's size. */
export interface ReadRange {
  /** Where to start; a negative offset counts from the end. Default 0. */
  offset?: number;
  /** Default: up to the end. */
  length?: number;
}

const RANGE_OPTIONS: OptionKinds<ReadRange> = { offset: 'number', length: 'number' };

/** A file to read. Nothing is requested until it is used, and every read of it sees the version that the first saw. */
export interface FileSource extends AsyncIterable<Uint8Array> {
  readonly path: Path;
  status(): Promise<FileStatus>;
  /** The whole file as UTF-8 text. */
  content(): Promise<string>;
  /** The whole file. */
  bytes(): Promise<Uint8Array>;
  /** A range, in memory. */
  read(range?: ReadRange): Promise<Uint8Array>;
  /** A range, streamed. */
  chunks(range?: ReadRange): AsyncIterable<Uint8Array>;
  /** Lines of UTF-8 text, without their `\n` or `\r\n`. */
  lines(): AsyncIterable<string>;
  toNodeStream(range?: ReadRange): Readable;
  toWebStream(range?: ReadRange): ReadableStream<Uint8Array>;
}

export class PinnedSource implements FileSource {
  readonly path: Path;
  readonly #place: Place;
  readonly #options: ReadOptions;
  #version: Entry | undefined;

  constructor(place: Place, options: ReadOptions) {
    this.path = place.path;
    this.#place = place;
    this.#options = options;
  }

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return this.chunks();
  }

  async status(): Promise<FileStatus> {
    const entry =
      this.#version ??
      (await perform('status', this.#place, this.#options, (open, { call }) => this.#find(open, call)));
    return fullStatus(this.path, entry);
  }

  content(): Promise<string> {
    return this.#gathering({}, async (chunks) => {
      let content = '';
      for await (const text of decode(chunks)) content += text;
      return content;
    });
  }

  bytes(): Promise<Uint8Array> {
    return this.read();
  }

  read(range: ReadRange = {}): Promise<Uint8Array> {
    return this.#gathering(range, async (chunks) => {
      const all: Uint8Array[] = [];
      for await (const chunk of chunks) all.push(chunk);
      return Buffer.concat(all);
    });
  }

  chunks(range?: ReadRange): AsyncGenerator<Uint8Array, void, undefined> {
    return this.#reading((chunks) => chunks, range);
  }

  lines(): AsyncIterable<string> {
    return this.#reading((chunks) => splitLines(decode(chunks)));
  }

  toNodeStream(range?: ReadRange): Readable {
    return nodeStream().Readable.from(this.chunks(range), { objectMode: false });
  }

  toWebStream(range?: ReadRange): ReadableStream<Uint8Array> {
    const chunks = this.chunks(range);
    return new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const next = await chunks.next();
          if (next.done) controller.close();
          else controller.enqueue(next.value);
        },
        cancel: async () => void (await chunks.return()),
      },
      { highWaterMark: 0 },
    );
  }

  #reading<T>(
    convert: (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<T>,
    range: ReadRange = {},
  ): AsyncGenerator<T, void, undefined> {
    return performLazily('read', this.#place, this.#options, (open, activity) =>
      convert(this.#download(open, activity, range, new Rereads(open, activity.call))),
    );
  }

  /** Nothing is given out before the end, so a file of any size can be read again if it was damaged. */
  #gathering<T>(range: ReadRange, gather: (chunks: AsyncIterable<Uint8Array>) => Promise<T>): Promise<T> {
    return perform('read', this.#place, this.#options, (open, activity) => {
      const rereads = new Rereads(open, activity.call);
      return rereads.run(() => gather(this.#download(open, activity, range, rereads)));
    });
  }

  async *#download(
    place: OpenPlace,
    activity: Activity,
    wanted: ReadRange,
    rereads: Rereads,
  ): AsyncGenerator<Uint8Array> {
    requireOptions('a range', wanted, RANGE_OPTIONS);
    requireInteger('offset', wanted.offset, -Infinity);
    requireInteger('length', wanted.length, 0);
    const { call } = activity;
    const isWhole = !wanted.offset && wanted.length === undefined;
    const range = isWhole ? undefined : clamp(wanted, this.#version ?? (await this.#find(place, call)));
    if (range?.length === 0) return;

    const { verify, knownFile } = this.#options;
    for (;;) {
      const download = await openDownload(place, { ...call, range, knownFile, version: this.#version });
      const holdsBack =
        place.backend.capabilities.remote && !download.entry.special && download.entry.size <= MOST_HELD_BACK;
      const held: Uint8Array[] = [];
      try {
        this.#pin(download.entry);
        for await (const chunk of checkedBody(place, download, { ...call, range, verify })) {
          activity.addBytes(chunk.length);
          if (holdsBack) held.push(chunk);
          else yield chunk;
        }
      } catch (error) {
        if (!holdsBack) throw error;
        rereads.after(error);
        continue;
      } finally {
        await download.close();
      }
      return yield* held;
    }
  }

  async #find(place: OpenPlace, call: Call): Promise<Entry> {
    requireReadable(place);
    const entry = await lookUp(place, call);
    if (entry?.type !== 'file') throw entry?.type === 'directory' ? isDirectory() : notFound();
    return this.#pin(entry);
  }

  /** Two first reads may run at once, so the version is compared again when each has its answer. */
  #pin(entry: Entry): Entry {
    if (!isVersion(entry, this.#version)) throw changedWhileRead();
    return (this.#version ??= entry);
  }
}

function clamp({ offset = 0, length = Infinity }: ReadRange, { size, special }: Entry): ByteRange {
  if (special)
    throw new FilesystemError(
      'UNSUPPORTED',
      'a device, a pipe or a stream of unknown length has no ranges; read it from its start',
    );
  const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
  return { offset: start, length: Math.min(length, size - start) };
}
