import type { SeekableInput } from '../../contract/input.js';
import { asBuffer } from '../../support/bytes.js';

/** Bytes between two ranges that cost less than another request. */
const GAP = 64 * 1024;
const REQUESTS_AT_ONCE = 8;

export interface Range {
  start: number;
  end: number;
}

/** Reads the ranges, neighbours in one request, and none for what lies in `tail`, the end of the file. */
export async function readRanges(
  file: SeekableInput,
  tail: Buffer,
  ranges: readonly Range[],
): Promise<Map<Range, Buffer>> {
  const found = new Map<Range, Buffer>();
  const cut = (bytes: Buffer, offset: number, range: Range): void =>
    void found.set(range, bytes.subarray(range.start - offset, range.end - offset));

  const tailStart = file.size - tail.length;
  const requests: (Range & { parts: Range[] })[] = [];
  for (const range of ranges.toSorted((one, other) => one.start - other.start)) {
    const last = requests.at(-1);
    if (range.start >= tailStart) cut(tail, tailStart, range);
    else if (last && range.start - last.end <= GAP) {
      last.end = Math.max(last.end, range.end);
      last.parts.push(range);
    } else requests.push({ start: range.start, end: range.end, parts: [range] });
  }

  const waiting = requests.values();
  const work = async (): Promise<void> => {
    for (const { start, end, parts } of waiting) {
      const bytes = asBuffer(await file.read(start, end - start));
      for (const part of parts) cut(bytes, start, part);
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  return found;
}
