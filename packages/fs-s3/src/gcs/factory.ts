import type { Factory } from '@crossmount/filesystem';
import { flagKey, textKey, type ValuesOf, type WithServices } from '@crossmount/filesystem/support';
import { MAX_PART_SIZE, MIN_PART_SIZE } from '../options.js';
import type { GcsClientOptions } from './options.js';

const KEYS = {
  bucket: textKey('The bucket to mount. Without it, the first segment of a path is the bucket.'),
  client: {
    type: 'object',
    properties: {
      key_file: textKey("A service account's key. Default: Application Default Credentials."),
      credential_service_id: textKey('A service that is a GoogleAuth or an auth client.'),
      access_key_id: textKey("An HMAC key's access id."),
      access_key_secret: textKey('The secret that belongs to access_key_id.'),
      anonymous: flagKey('Send no credentials, as a public bucket allows.'),
      project: textKey('The project whose buckets the root lists.'),
      endpoint: textKey("Default: STORAGE_EMULATOR_HOST, else Google's."),
    },
  },
  options: {
    type: 'object',
    properties: {
      block_size: { type: 'integer', minimum: MIN_PART_SIZE, maximum: MAX_PART_SIZE, description: 'In bytes.' },
      requester_pays: flagKey("Bill the client's project for the requests to a Requester Pays bucket."),
    },
  },
} as const;

/** The `gcs` type of an fstab. */
export const gcsFactory: Factory = {
  type: 'gcs',
  givesWay: true,
  options: KEYS,
  async create(_protocol, given, { directory }) {
    const { bucket, client: own = {}, options } = given as WithServices<ValuesOf<{ properties: typeof KEYS }>>;
    const client: GcsClientOptions = {
      ...{ anonymous: own.anonymous, project: own.project, endpoint: own.endpoint },
      keyFile: own.key_file && process.getBuiltinModule('node:path').resolve(directory, own.key_file),
      credential: own.credential_service as GcsClientOptions['credential'],
      accessKeyId: own.access_key_id,
      accessKeySecret: own.access_key_secret,
    };
    return (await import('./backend.js')).gcsBackend({
      bucket,
      client,
      blockSize: options?.block_size,
      requesterPays: options?.requester_pays,
    });
  },
};
