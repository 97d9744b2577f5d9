import { nodeCrypto } from './builtins.js';

export const md5Of = (bytes: Uint8Array): string => nodeCrypto().hash('md5', bytes, 'hex');

/** S3's checksum of a multipart object, from its parts' MD5s in hex. */
export const partsMd5Of = (md5s: readonly string[]): string =>
  `${md5Of(Buffer.from(md5s.join(''), 'hex'))}-${md5s.length}`;

/** 128 bits in hex that stand for a list of values. */
export function digestOf(...values: (string | number | undefined)[]): string {
  return nodeCrypto().hash('sha256', JSON.stringify(values), 'hex').slice(0, 32);
}

/** 32 random hex digits. */
export const randomId = (): string => nodeCrypto().randomUUID().replaceAll('-', '');
