import { Utf8Block, Utf8Column } from '@crossmount/etl-io';
import type { Vector } from '@duckdb/node-bindings';
import { duckDb } from './bindings.js';

/** An entry has a text's length, and then up to 12 bytes of it, or else 4 and a pointer. */
export const ENTRY_BYTES = 16;
export const INLINE_BYTES = 12;
/** No whole page lies in a smaller gap between two texts, so it can be read with them. */
const PAGE = 4096;

/** A vector's texts, copied as UTF-8. Each call for a pointer costs as much as many texts, so neighbours share one. */
export function textsOf(vector: Vector, count: number, isNull: (index: number) => boolean): Utf8Column {
  const duck = duckDb();
  const entries = duck.vector_get_data(vector, count * ENTRY_BYTES) as Buffer;
  const view = new DataView(entries.buffer, entries.byteOffset, entries.length);
  const lengthAt = (index: number): number => (isNull(index) ? 0 : view.getUint32(index * ENTRY_BYTES, true));

  const bounds = new Int32Array(2 * count);
  const pieces: Uint8Array[] = [entries];
  let size = entries.length;
  let run: { first: number; high: number; start: number; end: number } | undefined;
  const endRun = (): void => {
    if (!run) return;
    const pointerAt = entries.byteOffset + run.first * ENTRY_BYTES + 8;
    pieces.push(duck.get_data_from_pointer(entries.buffer as ArrayBuffer, pointerAt, run.end - run.start));
    size += run.end - run.start;
  };
  for (let index = 0; index < count; index++) {
    const length = lengthAt(index);
    let start = isNull(index) ? -1 : index * ENTRY_BYTES + 4;
    if (length > INLINE_BYTES) {
      const [address, high] = [
        view.getUint32(index * ENTRY_BYTES + 8, true),
        view.getUint32(index * ENTRY_BYTES + 12, true),
      ];
      const isNear = run?.high === high && address >= run.start && address < run.end + PAGE;
      if (!isNear) endRun();
      if (!run || !isNear) run = { first: index, high, start: address, end: address };
      run.end = Math.max(run.end, address + length);
      start = size + address - run.start;
    }
    bounds[2 * index] = start;
    bounds[2 * index + 1] = start + length;
  }
  endRun();
  return new Utf8Column(new Utf8Block(Buffer.concat(pieces)), count, bounds);
}
