import type { Payload } from '../../contract/backend.js';
import { md5Of } from '../../support/digest.js';

/** Hashes on demand and once, so a disk pays nothing and a checked download shares its hash with the upload. */
export function payloadOf(bytes: Uint8Array, md5?: string): Payload {
  return { size: bytes.length, md5: () => (md5 ??= md5Of(bytes)), chunks: () => [bytes] };
}
