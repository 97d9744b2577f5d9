import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { Call } from '@crossmount/filesystem';
import { unsupported } from '@crossmount/filesystem/support';
import type { Bucket } from './objects.js';
import { headObject } from './reader.js';

export async function signObject(
  bucket: Bucket,
  key: string,
  { method, expiresIn, ...call }: Call & { method: 'GET' | 'PUT'; expiresIn: number },
): Promise<string> {
  const { connection, name } = bucket;
  if (connection.isAnonymous) throw unsupported('an anonymous mount has no credentials to sign a link with');
  // A link is tied to its region, which only a request can tell. Whether the key exists does not matter.
  if (connection.provider.name === 'aws') await headObject(bucket, key, call).catch(() => null);
  const input = { Bucket: name, Key: key };
  return connection.send(name, call, (client) =>
    getSignedUrl(client, method === 'GET' ? new GetObjectCommand(input) : new PutObjectCommand(input), {
      expiresIn,
      signingDate: connection.now(),
    }),
  );
}
