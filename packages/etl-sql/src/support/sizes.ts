import { RowError } from '@crossmount/etl-io';

export const BATCH_ROWS = 1000;
export const BATCH_BYTES = 2 ** 20;

const PACKET_OVERHEAD = 1024;
/** A value may hold itself. */
const DEEPEST = 8;

/** About the bytes that a value holds. */
export function sizeOf(value: unknown, depth = 0): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return 8 + value.length;
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return 8;
  return (Array.isArray(value) ? value : Object.values(value)).reduce<number>(
    (sum, item) => sum + sizeOf(item, depth + 1),
    0,
  );
}

/** The rows to fetch next, so that a batch of wide rows stays near a megabyte. */
export function nextBatchSize(count: number, bytes: readonly Buffer[], most: number): number {
  const size = bytes.reduce((sum, { length }) => sum + length, 1);
  return Math.max(1, Math.min(most, Math.floor((BATCH_BYTES * count) / size)));
}

/** The most bytes that bound values take on the wire. Beyond its limit MySQL would hang up, so that is refused. */
export function packetSize(values: readonly unknown[], limit: number): number {
  let bytes = 64;
  for (const value of values)
    bytes += 12 + (typeof value === 'string' || Buffer.isBuffer(value) ? Buffer.byteLength(value) : 20);
  if (bytes + PACKET_OVERHEAD <= limit) return bytes;
  throw new RowError(`its ${bytes} bytes are more than the server takes; raise max_allowed_packet`, {
    code: 'LIMIT_EXCEEDED',
  });
}
