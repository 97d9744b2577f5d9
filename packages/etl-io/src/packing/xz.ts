import { unsupported } from '@crossmount/filesystem/support';
import xz from 'xz-decompress';
import { RowError } from '../contract/errors.js';
import type { Limits } from '../contract/limits.js';
import type { ByteReader } from './byte-reader.js';
import { damaged, endsEarly, otherDataFollows, unpackStreams } from './streams.js';

/** XZ Embedded, as the package compiles it. */
interface Decoder {
  memory: { buffer: ArrayBuffer };
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

/**
 * The package's own stream waits for any other to end, for ever if two are read side by side. So its decoder is called
 * directly, and its version is pinned.
 */
const loader = xz.XzReadableStream as unknown as {
  _moduleInstancePromise?: Promise<void>;
  _moduleInstance: { exports: Decoder };
  _getModuleInstance(): Promise<void>;
};

/** The words of a context. */
const [CAPACITY, INPUT, INPUT_USED, OUTPUT, OUTPUT_USED] = [0, 1, 2, 4, 5];
const [GOING_ON, ENDED, PAST_MEMORY_LIMIT, NOT_XZ, UNKNOWN_OPTIONS, STALLED] = [0, 1, 4, 5, 6, 8];

export const unxz = (chunks: AsyncIterable<Uint8Array>, limits: Limits): AsyncIterable<Uint8Array> =>
  unpackStreams('xz', chunks, limits, unpackAll);

/** The decoder itself goes on from one stream to the next, and takes an empty input for the end. */
async function* unpackAll(reader: ByteReader): AsyncGenerator<Uint8Array> {
  await (loader._moduleInstancePromise ??= loader._getModuleInstance());
  const decoder = loader._moduleInstance.exports;
  const context = decoder.create_context();
  // A view does not outlast the memory's growth.
  const words = (): Uint32Array => new Uint32Array(decoder.memory.buffer, context, OUTPUT_USED + 1);
  const word = (index: number): number => words()[index] as number;
  try {
    for (let result = GOING_ON; result !== ENDED;) {
      const input = (await reader.peek()).subarray(0, word(CAPACITY));
      new Uint8Array(decoder.memory.buffer).set(input, word(INPUT));
      decoder.supply_input(context, input.length);
      words()[OUTPUT_USED] = 0;
      result = decoder.get_next_output(context);
      if (result !== GOING_ON && result !== ENDED) throw failureOf(result);
      reader.advance(word(INPUT_USED));
      const output = new Uint8Array(decoder.memory.buffer, word(OUTPUT), word(OUTPUT_USED));
      if (output.length > 0) yield output.slice();
    }
  } finally {
    decoder.destroy_context(context);
  }
}

function failureOf(result: number): Error {
  const advice = 'unpack it first, with xz -d';
  if (result === PAST_MEMORY_LIMIT)
    return new RowError(`the xz data needs a dictionary of more than 64 MiB; ${advice}`, { code: 'LIMIT_EXCEEDED' });
  if (result === UNKNOWN_OPTIONS) return unsupported(`the xz data has a SHA-256 check or a special filter; ${advice}`);
  if (result === NOT_XZ) return otherDataFollows('xz');
  return result === STALLED ? endsEarly('xz') : damaged('xz', 'it fails its checks');
}
