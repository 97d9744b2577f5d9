import { DeleteObjectCommand, DeleteObjectsCommand } from '@aws-sdk/client-s3';
import { type Call, FilesystemError, type KeyFailure, type Removal } from '@crossmount/filesystem';
import { hasCode } from '@crossmount/filesystem/support';
import { createHash } from 'node:crypto';
import { translate } from '../connection/errors.js';
import { deleteEach } from './delete-each.js';
import type { Bucket } from './objects.js';
import { onCondition } from './publishing.js';

const BATCH_SIZE = 1000;
/** XML cannot hold these, or a parser may trim them. */
const UNSAFE_IN_XML = /[\p{Cc}\u2028\u2029\uFFFE\uFFFF]|^\s|\s$/u;

export async function deleteObjects(bucket: Bucket, removals: readonly Removal[], call: Call): Promise<KeyFailure[]> {
  const takesBatches = removals.length > 1 && !bucket.connection.provider.deletesOneByOne;
  const goesAlone = ({ key, ifMatch }: Removal): boolean =>
    !takesBatches || ifMatch !== undefined || UNSAFE_IN_XML.test(key);
  const alone = (removal: Removal, own: Call): Promise<void> => deleteOne(bucket, removal, own);
  const failures = await deleteEach(removals.filter(goesAlone), call, alone);
  const together = removals.filter((removal) => !goesAlone(removal));
  for (let start = 0; start < together.length; start += BATCH_SIZE) {
    const batch = together.slice(start, start + BATCH_SIZE);
    const refused = await deleteBatch(
      bucket,
      batch.map(({ key }) => key),
      call,
    ).catch((error: unknown) => {
      if (!hasCode(error, 'UNSUPPORTED')) throw error;
      return deleteEach(batch, call, alone);
    });
    failures.push(...refused);
    call.onActivity?.();
  }
  return failures;
}

async function deleteOne(bucket: Bucket, { key, ifMatch }: Removal, call: Call): Promise<void> {
  const { connection, name } = bucket;
  await onCondition(bucket, 'delete', { ifMatch }, ({ IfMatch }) =>
    connection.send(name, call, (client, options) =>
      client.send(new DeleteObjectCommand({ Bucket: name, Key: key, IfMatch }), options),
    ),
  );
}

/** The reply is 200 even when keys were refused, so each key must be found among those deleted. */
async function deleteBatch({ connection, name }: Bucket, keys: string[], call: Call): Promise<KeyFailure[]> {
  const input = { Bucket: name, Delete: { Objects: keys.map((Key) => ({ Key })) } };
  const { Deleted = [], Errors = [] } = await connection.send(name, call, (client, options) =>
    client.send(withContentMd5(new DeleteObjectsCommand(input)), options),
  );
  const deleted = new Set(Deleted.map(({ Key }) => Key));
  const refusals = new Map(Errors.map((refusal) => [refusal.Key, refusal]));
  return keys.flatMap((key) => {
    const refusal = refusals.get(key);
    if (refusal)
      return refusal.Code === 'NoSuchKey'
        ? []
        : [{ key, error: translate({ name: refusal.Code, message: refusal.Message }, name) }];
    return deleted.has(key)
      ? []
      : [{ key, error: new FilesystemError('UNAVAILABLE', 'the server did not confirm its removal') }];
  });
}

/** The SDK sends a CRC here, which servers other than AWS may not take in its place. */
function withContentMd5(command: DeleteObjectsCommand): DeleteObjectsCommand {
  command.middlewareStack.add(
    (next) => (args) => {
      const request = args.request as { body: string; headers: Record<string, string> };
      request.headers['content-md5'] = createHash('md5').update(request.body).digest('base64');
      return next(args);
    },
    { step: 'build' },
  );
  return command;
}
