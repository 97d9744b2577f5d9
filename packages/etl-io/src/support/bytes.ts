/** The same memory, not a copy. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const base64 = (bytes: Uint8Array): string => asBuffer(bytes).toString('base64');
