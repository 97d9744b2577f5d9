import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import type { Factory } from '@crossmount/filesystem';
import { flagKey, invalidConfig, textKey, type ValuesOf, type WithServices } from '@crossmount/filesystem/support';
import { type ClientSettings, MAX_PART_SIZE, MIN_PART_SIZE } from './options.js';
import { PROVIDER_NAMES, type S3Provider } from './providers.js';

const KEYS = {
  bucket: textKey('The bucket to mount. Without it, the first segment of a path is the bucket.'),
  provider: {
    type: 'string',
    pattern: `^(${PROVIDER_NAMES.join('|')})$`,
    description: 'The kind of server. Default: detected from the endpoint.',
  },
  client_service_id: textKey('A service that is an S3Client, in place of client.'),
  client: {
    type: 'object',
    properties: {
      region: textKey("Default: the SDK's, else us-east-1."),
      access_key_id: textKey("Default: the SDK's own search for credentials."),
      access_key_secret: textKey('The secret key that belongs to access_key_id.'),
      session_token: { type: 'string', description: 'For temporary credentials.' },
      endpoint: textKey('The URL of a compatible server.'),
      path_style_endpoint: flagKey('Default: true with an endpoint, else false.'),
      profile: textKey('A profile of the shared AWS files.'),
      anonymous: flagKey('Send requests unsigned, as a public bucket allows.'),
      debug: flagKey("Write each request's name and outcome to stderr."),
      http_client_service_id: textKey("A service that is a request handler of the SDK's."),
      logger_service_id: textKey("A service that is a logger of the SDK's."),
      shared_credentials_file: { deprecated: true },
      shared_config_file: { deprecated: true },
    },
  },
  options: {
    type: 'object',
    properties: {
      block_size: { type: 'integer', minimum: MIN_PART_SIZE, maximum: MAX_PART_SIZE, description: 'In bytes.' },
      full_conditions: flagKey('The server honours conditions on every kind of request.'),
      requester_pays: flagKey('Agree to pay for the requests to a Requester Pays bucket.'),
    },
  },
} as const;

type MountOptions = WithServices<ValuesOf<{ properties: typeof KEYS }>>;
type ClientOptions = NonNullable<MountOptions['client']>;

/** The `aws_s3` type of an fstab. */
export const s3Factory: Factory = {
  type: 'aws_s3',
  options: KEYS,
  async create(_protocol, given) {
    const { bucket, provider, client, client_service: service, options } = given as MountOptions;
    if (service && client && Object.keys(client).length > 0)
      throw invalidConfig('give client or client_service_id, not both');
    return (await import('./backend.js')).s3Backend({
      bucket,
      provider: provider as S3Provider | undefined,
      client: (service as S3Client | undefined) ?? clientConfig(client ?? {}),
      blockSize: options?.block_size,
      fullConditions: options?.full_conditions,
      requesterPays: options?.requester_pays,
    });
  },
};

function clientConfig(client: ClientOptions): ClientSettings {
  const { access_key_id: accessKeyId, access_key_secret: secretAccessKey, session_token: sessionToken } = client;
  const credentials =
    accessKeyId && secretAccessKey
      ? { accessKeyId, secretAccessKey, sessionToken: sessionToken || undefined }
      : undefined;
  if (!credentials && (accessKeyId || secretAccessKey || sessionToken)) {
    throw invalidConfig('client needs both access_key_id and access_key_secret');
  }
  return {
    credentials,
    region: client.region,
    endpoint: client.endpoint,
    forcePathStyle: client.path_style_endpoint,
    profile: client.profile,
    anonymous: client.anonymous,
    requestHandler: client.http_client_service as S3ClientConfig['requestHandler'],
    logger: (client.logger_service as S3ClientConfig['logger']) ?? (client.debug ? debugLogger() : undefined),
  };
}

/** The SDK hands its logger whole requests and errors, which can hold secrets, so only names and statuses are shown. */
function debugLogger(): S3ClientConfig['logger'] {
  const silent = (): void => undefined;
  const log = (event: { commandName?: string; metadata?: { httpStatusCode?: number } } | undefined): void => {
    if (event?.commandName)
      process.stderr.write(`s3: ${event.commandName} ${event.metadata?.httpStatusCode ?? 'failed'}\n`);
  };
  return { debug: silent, warn: silent, info: log, error: log };
}
