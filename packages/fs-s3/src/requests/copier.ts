import { CopyObjectCommand } from '@aws-sdk/client-s3';
import { reportingActivity } from '../connection/activity.js';
import { type CopySource, type Entry, FilesystemError, type WriteRequest } from '@crossmount/filesystem';
import { MAX_PART_SIZE } from '../options.js';
import { attributeInput, type Bucket, usesKms, writtenEntry } from './objects.js';
import { copySourceInput, requireEncryptingCopy } from './publishing.js';

export async function copyObject(
  { connection, name }: Bucket,
  source: CopySource,
  key: string,
  request: WriteRequest,
): Promise<Entry> {
  const { size, etag } = source.entry;
  if (size > MAX_PART_SIZE) throw new FilesystemError('UNSUPPORTED', 'one request copies at most 5 GiB');
  requireEncryptingCopy(connection, request);
  const input = {
    Bucket: name,
    Key: key,
    MetadataDirective: 'REPLACE' as const,
    ...copySourceInput(source),
    ...attributeInput(request, request.md5 === etag && !usesKms(request) ? undefined : request.md5),
  };
  const { CopyObjectResult } = await connection.send(name, request, (client, options) =>
    client.send(reportingActivity(new CopyObjectCommand(input), request), options),
  );
  if (!CopyObjectResult?.ETag) throw new FilesystemError('UNAVAILABLE', 'the reply to a copy ended before its result');
  return writtenEntry(key, size, CopyObjectResult.ETag, request);
}
