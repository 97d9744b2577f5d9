import { ListObjectsV2Command, PutBucketPolicyCommand, S3Client } from '@aws-sdk/client-s3';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { s3Filesystem } from '@crossmount/fs-s3';
import { inject, onTestFinished } from 'vitest';
import { fs } from './command.js';
import { folder } from './files.js';
import { startProvider } from './providers.js';
import { startProxy } from './proxy.js';
import { createBucket, s3Settings } from './stores.js';

export const PART = 5 * 1024 ** 2;

/** A new bucket for one test, behind a proxy that has these habits, or with none shows Ceph as it is. */
export async function bucketBehind(habits) {
  const { s3 } = inject('servers');
  const bucket = await createBucket(s3);
  const proxy = await (habits ? startProvider(s3, habits) : startProxy(s3.endpoint));
  onTestFinished(proxy.close);
  const settings = { ...s3Settings(s3), endpoint: proxy.endpoint };
  const mount = (options) => s3Filesystem({ bucket, blockSize: PART, retries: 2, client: settings, ...options });
  const cwd = folder();
  return {
    ...{ bucket, proxy, mount, cwd },
    uri: `s3://${bucket}`,
    /** Sends every request through the SDK. */
    sdkClient: () => new S3Client(settings),
    direct: s3Filesystem({ bucket, blockSize: PART }),
    table: (options) => new FilesystemTable().mount('file', localFilesystem()).mount('s3', mount(options)),
    command: (args, { env, ...options } = {}) =>
      fs(args, { cwd, env: { AWS_ENDPOINT_URL_S3: proxy.endpoint, ...env }, ...options }),
    /** Lets `answer` reply to the requests that `matches`. */
    intercept(matches, answer) {
      const otherwise = proxy.simulate ?? ((exchange) => exchange.pass());
      proxy.handle = (exchange) => (matches(exchange) ? answer(exchange) : otherwise(exchange));
    },
    /** Every key in the bucket, scratch files too. */
    async keys() {
      const { Contents = [] } = await new S3Client(s3Settings(s3)).send(new ListObjectsV2Command({ Bucket: bucket }));
      return Contents.map(({ Key }) => Key);
    },
    /** Lets anyone do these things to its objects, and nothing else. Ceph itself enforces that. */
    async allowAnyone(...Action) {
      const Resource = [`arn:aws:s3:::${bucket}`, `arn:aws:s3:::${bucket}/*`];
      const Policy = JSON.stringify({
        Version: '2012-10-17',
        Statement: [{ Effect: 'Allow', Principal: '*', Action, Resource }],
      });
      await new S3Client(s3Settings(s3)).send(new PutBucketPolicyCommand({ Bucket: bucket, Policy }));
    },
  };
}
