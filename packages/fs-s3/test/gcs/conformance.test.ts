import { HMAC, startGcs, TOKEN } from '#support/gcs';
import { createBucket } from '#support/stores';
import { testConformance } from '@crossmount/filesystem/testing';
import { gcsFilesystem } from '@crossmount/fs-s3';
import { afterAll, describe, inject, it } from 'vitest';

const { s3 } = inject('servers');
const [gcs, bucket] = s3 ? [await startGcs(s3), await createBucket(s3)] : [];
afterAll(() => gcs?.close());
const [endpoint, blockSize] = [gcs?.endpoint, 5 * 1024 ** 2];

describe.skipIf(!s3)('GCS (simulated), every bucket, with a token', () => {
  const client = { endpoint, credential: { getAccessToken: async () => TOKEN } };
  testConformance(() => gcsFilesystem({ client, blockSize }), { describe, it, directory: bucket });
});

describe.skipIf(!s3)('GCS (simulated), one bucket, with an HMAC key', () =>
  testConformance(() => gcsFilesystem({ bucket, blockSize, client: { endpoint, ...HMAC } }), {
    describe,
    it,
    manyFiles: 41,
  }),
);
