import type { StoredChecksum } from '@crossmount/filesystem';
import { createHash } from 'node:crypto';
import type { ObjectOutput } from '../connection/object-calls.js';

/** The checksum of the whole object that its uploader asked S3 to keep. One of its parts' checksums has a dash. */
export async function wholeChecksum(object: ObjectOutput): Promise<StoredChecksum | undefined> {
  const { ChecksumCRC32, ChecksumCRC32C, ChecksumCRC64NVME, ChecksumSHA1, ChecksumSHA256 } = object;
  const value = ChecksumCRC32 ?? ChecksumCRC32C ?? ChecksumCRC64NVME ?? ChecksumSHA1 ?? ChecksumSHA256;
  if (!value || value.includes('-') || object.ChecksumType === 'COMPOSITE') return undefined;

  const crc = ChecksumCRC32 ? 'Crc32' : ChecksumCRC32C ? 'Crc32c' : ChecksumCRC64NVME ? 'Crc64Nvme' : undefined;
  const Crc = crc && (await import('@aws-sdk/checksums/crc'))[crc];
  return {
    value,
    start() {
      const hash = Crc ? new Crc() : createHash(ChecksumSHA1 ? 'sha1' : 'sha256');
      return {
        update: (bytes) => void hash.update(bytes),
        digest: async () => Buffer.from(await hash.digest()).toString('base64'),
      };
    },
  };
}
