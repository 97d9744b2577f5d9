import { HABITS, startProvider } from '#support/providers';
import { createBucket } from '#support/stores';
import { testConformance } from '@crossmount/filesystem/testing';
import { s3Filesystem } from '@crossmount/fs-s3';
import { afterAll, describe, expect, inject, it } from 'vitest';
import { providerAt } from '../src/providers.js';

const { s3 } = inject('servers');

it.each([
  ['s3.amazonaws.com', 'aws'],
  ['s3.eu-west-1.amazonaws.com', 'aws'],
  ['s3-us-west-2.amazonaws.com', 'aws'],
  ['s3-fips.dualstack.us-gov-west-1.amazonaws.com', 'aws'],
  ['s3.cn-north-1.amazonaws.com.cn', 'aws'],
  ['bucket.vpce-1a2b3c4d-5e6f.s3.us-east-1.vpce.amazonaws.com', 'aws'],
  ['s3express-use1-az4.us-east-1.amazonaws.com', 'aws'],
  ['minio-123.us-east-1.elb.amazonaws.com', 'other'],
  ['s3-gateway-123.us-east-1.elb.amazonaws.com', 'other'],
  ['s3-gateway-123.elb.us-east-1.amazonaws.com', 'other'],
  ['ec2-1-2-3-4.compute-1.amazonaws.com', 'other'],
  ['0123.eu.r2.cloudflarestorage.com', 'r2'],
  ['s3.us-west-004.backblazeb2.com', 'b2'],
  ['storage.googleapis.com', 'gcs'],
  ['storage.europe-west3.rep.googleapis.com', 'gcs'],
  ['storage.googleapis.com.example.test', 'other'],
])('takes %s for %s', (host, provider) => {
  expect(providerAt(new URL(`https://${host}`))).toBe(provider);
});

// Ceph itself, as an unknown server, is in conformance.test.ts.
const SUBJECTS = [
  ['Ceph', 'ceph'],
  ['simulated AWS', 'aws', HABITS.aws],
  ['simulated MinIO', 'minio', HABITS.minio],
  ['simulated R2', 'r2', HABITS.r2],
  ['simulated B2', 'b2', HABITS.b2],
  ['simulated GCS', 'gcs', { ...HABITS.gcs, refusesOperationId: true }],
  ['an unknown server like R2', undefined, HABITS.r2],
  ['an unknown server like GCS', undefined, HABITS.gcs],
];

describe.skipIf(!s3).each(SUBJECTS)('%s', async (_name, provider, habits) => {
  const proxy = s3 && habits && (await startProvider(s3, habits));
  const bucket = s3 && (await createBucket(s3));
  afterAll(() => proxy?.close());
  const client = { endpoint: (proxy ?? s3)?.endpoint };
  // The pages of a listing are Ceph's own behind each proxy.
  const runner = { describe, it, manyFiles: habits ? 41 : undefined };
  testConformance(() => s3Filesystem({ bucket, provider, client, blockSize: 5 * 1024 ** 2 }), runner);
});
