import type { FileSource } from '@crossmount/filesystem';
import { invalid, isSequential } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import type { Input, SeekableInput } from '../contract/input.js';
import type { Limits } from '../contract/limits.js';
import { decompress } from '../packing/compression.js';
import type { Compression } from '../packing/naming.js';
import type { ScratchFile } from '../support/scratch-file.js';
import { untilAborted } from '../support/until-aborted.js';

/** Text, bytes, or any stream of them. */
export type ByteStream = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Bytes as they are stored, which may be packed. */
export interface Stored {
  uri: string | undefined;
  /** Tells the format. */
  name: string;
  /** What a server says that any text is in. */
  encoding?: string;
  chunks(): AsyncIterable<Uint8Array>;
  /** Gives nothing if it turns out that the bytes can be had only in order. */
  seekable?(): Promise<SeekableInput | undefined>;
  /** Hears how many bytes it has unpacked to so far, and may refuse that. */
  onUnpacked?: (size: number) => void;
}

export function storedFile(source: FileSource, name = source.path.basename): Stored {
  return {
    uri: source.path.uri,
    name,
    chunks: () => source.chunks(),
    async seekable() {
      const status = await source.status();
      if (isSequential(status)) return undefined;
      return {
        size: status.size,
        read: (offset, length) => source.read({ offset, length }),
        chunks: (offset, length) => source.chunks({ offset, length }),
      };
    },
  };
}

export function storedStream(stream: ByteStream, signal?: AbortSignal): Stored {
  const isWhole = typeof stream === 'string' || stream instanceof Uint8Array;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let held = '';
    for await (const chunk of isWhole ? [stream] : stream) {
      // Copied, as the stream may fill the same memory again.
      if (chunk instanceof Uint8Array) yield isWhole ? chunk : Buffer.from(chunk);
      else if (typeof chunk !== 'string') throw invalid(`expected text or bytes, not ${shown(chunk)}`);
      else {
        // Half of a surrogate pair waits for the other.
        const text: string = held + chunk;
        held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
        yield Buffer.from(held ? text.slice(0, -1) : text);
      }
    }
    if (held) yield Buffer.from(held);
  }
  return { uri: undefined, name: '', chunks: () => untilAborted(chunks(), signal) };
}

async function* measured(
  chunks: AsyncIterable<Uint8Array>,
  onSize: (size: number) => void,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    onSize((size += chunk.length));
    yield chunk;
  }
}

/** Opens stored bytes for the formats, and owns the temporary files that this takes. */
export class Inputs {
  readonly #scratch: ScratchFile[] = [];

  constructor(private readonly limits: Limits) {}

  /** A compression is known by its first bytes. One that is `named` keeps the bytes from being read by ranges. */
  open(stored: Stored, named?: Compression): Input {
    const chunks = (): AsyncIterable<Uint8Array> => {
      const unpacked = decompress(stored.chunks(), this.limits, named);
      return stored.onUnpacked ? measured(unpacked, stored.onUnpacked) : unpacked;
    };
    const openSeekable = async (): Promise<SeekableInput> =>
      (named ? undefined : await stored.seekable?.()) ?? this.copy(chunks());
    let seekable: Promise<SeekableInput> | undefined;
    return {
      uri: stored.uri,
      name: stored.name,
      chunks,
      seekable: () => (seekable ??= openSeekable()),
    };
  }

  /** The bytes by ranges, with no unpacking. */
  async asStored(stored: Stored): Promise<SeekableInput> {
    return (await stored.seekable?.()) ?? this.copy(stored.chunks());
  }

  async close(): Promise<void> {
    await Promise.all(this.#scratch.splice(0).map((file) => file.close()));
  }

  async copy(chunks: AsyncIterable<Uint8Array>): Promise<SeekableInput> {
    const { ScratchFile } = await import('../support/scratch-file.js');
    const file = await ScratchFile.create();
    this.#scratch.push(file);
    for await (const chunk of chunks) await file.append(chunk);
    return file;
  }
}
