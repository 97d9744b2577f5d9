import { createHash } from 'node:crypto';

// Format 1: "XMC", the version, a SHA-256 of all that follows it, the expiry, the label's length, the label, the value.
const MAGIC = 'XMC';
const VERSION = 1;
const CHECKSUM = 4;
const EXPIRY = 36;
const LABEL_LENGTH = 44;
export const HEADER_SIZE = 48;

/** What a header says. An entry of a later format is left for the release that can read it. */
export type Header = { kind: 'entry'; expires: number } | { kind: 'later' } | { kind: 'damaged'; reason: string };

export type Decoded =
  { kind: 'entry'; expires: number; label: string; value: Uint8Array } | Exclude<Header, { kind: 'entry' }>;

const checksumOf = (entry: Buffer): Buffer => createHash('sha256').update(entry.subarray(EXPIRY)).digest();

/** `expires` is in milliseconds since 1970, or 0 for never. */
export function encodeEntry(label: string, value: Uint8Array, expires: number): Buffer {
  const labelBytes = Buffer.from(label);
  const entry = Buffer.concat([Buffer.alloc(HEADER_SIZE), labelBytes, value]);
  entry.write(MAGIC);
  entry[MAGIC.length] = VERSION;
  entry.writeBigUInt64BE(BigInt(expires), EXPIRY);
  entry.writeUInt32BE(labelBytes.length, LABEL_LENGTH);
  checksumOf(entry).copy(entry, CHECKSUM);
  return entry;
}

/** Reads the start of an entry, which cannot be checked without the rest. */
export function decodeHeader(start: Buffer): Header {
  if (start.toString('latin1', 0, MAGIC.length) !== MAGIC)
    return { kind: 'damaged', reason: "it does not start with a cache entry's header" };
  const version = start[MAGIC.length] ?? 0;
  if (version > VERSION) return { kind: 'later' };
  if (version < VERSION || start.length < HEADER_SIZE) return { kind: 'damaged', reason: 'its header is broken' };
  return { kind: 'entry', expires: Number(start.readBigUInt64BE(EXPIRY)) };
}

export function decodeEntry(entry: Buffer): Decoded {
  const header = decodeHeader(entry);
  if (header.kind !== 'entry') return header;
  if (!checksumOf(entry).equals(entry.subarray(CHECKSUM, EXPIRY)))
    return { kind: 'damaged', reason: 'its checksum does not match' };
  const valueStart = HEADER_SIZE + entry.readUInt32BE(LABEL_LENGTH);
  return { ...header, label: entry.toString('utf8', HEADER_SIZE, valueStart), value: entry.subarray(valueStart) };
}

export const hasExpired = (expires: number): boolean => expires !== 0 && expires <= Date.now();
