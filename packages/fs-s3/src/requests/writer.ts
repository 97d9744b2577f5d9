import type { Entry, Payload, WriteRequest } from '@crossmount/filesystem';
import { attributeInput, type Bucket, requireEncrypted, usesKms, writtenEntry } from './objects.js';
import { digestInput, onCondition, withBody } from './publishing.js';

export const EMPTY: Payload = { size: 0, md5: () => 'd41d8cd98f00b204e9800998ecf8427e', chunks: () => [] };

export async function putObject(bucket: Bucket, key: string, payload: Payload, request: WriteRequest): Promise<Entry> {
  const { connection, name } = bucket;
  const input = {
    Key: key,
    ContentLength: payload.size,
    ...(await digestInput(name, payload)),
    ...attributeInput(request, usesKms(request) ? payload.md5() : undefined),
  };
  const reply = await onCondition(bucket, 'put', request, (condition) =>
    connection.call(name, (calls) =>
      withBody(payload, (Body) => calls.put({ ...input, ...condition, Body }, request.signal)),
    ),
  );
  requireEncrypted(request, reply);
  return writtenEntry(key, payload.size, reply.ETag, request);
}
