/** The same memory, not a copy. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const base64 = (bytes: Uint8Array): string => asBuffer(bytes).toString('base64');

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** For the few bytes of a value, this takes less time than making a view of them to `set`. */
export function copyBytes(source: DataView, start: number, end: number, target: DataView, offset: number): void {
  for (; start + 4 <= end; start += 4, offset += 4) target.setInt32(offset, source.getInt32(start, true), true);
  while (start < end) target.setUint8(offset++, source.getUint8(start++));
}
