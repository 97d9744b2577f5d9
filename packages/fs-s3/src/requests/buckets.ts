import { CreateBucketCommand, DeleteBucketCommand } from '@aws-sdk/client-s3';
import type { Call } from '@crossmount/filesystem';
import { unlessGone, unlessOwned } from '../connection/errors.js';
import type { Bucket } from './objects.js';

export async function makeBucket({ connection, name }: Bucket, call: Call): Promise<void> {
  const command = new CreateBucketCommand({ Bucket: name });
  // The SDK names its region as the bucket's place. Other servers have their own places, and choose one if none is named.
  if (connection.provider.name !== 'aws') {
    command.middlewareStack.add(
      (next) => (args) => next({ ...args, input: { ...args.input, CreateBucketConfiguration: undefined } }),
      { step: 'initialize', priority: 'low' },
    );
  }
  await connection.send(name, call, (client, options) => client.send(command, options)).catch(unlessOwned);
}

export async function removeBucket({ connection, name }: Bucket, call: Call): Promise<void> {
  const command = new DeleteBucketCommand({ Bucket: name });
  await connection.send(name, call, (client, options) => client.send(command, options)).catch(unlessGone);
}
