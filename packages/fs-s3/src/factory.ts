import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import type { Factory, OptionSchema } from '@crossmount/filesystem';
import { invalidConfig } from '@crossmount/filesystem/support';
import { MAX_PART_SIZE, MIN_PART_SIZE } from './options.js';
import { PROVIDER_NAMES, type S3Provider } from './providers.js';

interface MountOptions {
  bucket?: string;
  provider?: S3Provider;
  client_service?: S3Client;
  client?: ClientOptions;
  options?: { block_size?: number; full_conditions?: boolean };
}

interface ClientOptions {
  region?: string;
  access_key_id?: string;
  access_key_secret?: string;
  session_token?: string;
  endpoint?: string;
  path_style_endpoint?: boolean;
  profile?: string;
  anonymous?: boolean;
  debug?: boolean;
  http_client_service?: S3ClientConfig['requestHandler'];
  logger_service?: S3ClientConfig['logger'];
}

const text = (description: string): OptionSchema => ({ type: 'string', minLength: 1, description });

/** The `aws_s3` type of an fstab. */
export const s3Factory: Factory = {
  type: 'aws_s3',
  options: {
    bucket: text('Without it, the first segment of a path is the bucket.'),
    provider: {
      type: 'string',
      pattern: `^(${PROVIDER_NAMES.join('|')})$`,
      description: 'The kind of server. Default: told from the endpoint.',
    },
    client_service_id: text('A service that is an S3Client, in place of client.'),
    client: {
      type: 'object',
      properties: {
        region: text("Default: the SDK's, else us-east-1."),
        access_key_id: text("Default: the SDK's own search for credentials."),
        access_key_secret: text('Goes with access_key_id.'),
        session_token: { type: 'string', description: 'For temporary credentials.' },
        endpoint: text('The URL of a compatible server.'),
        path_style_endpoint: { type: 'boolean', description: 'Default: true with an endpoint, else false.' },
        profile: text('A profile of the shared AWS files.'),
        anonymous: { type: 'boolean', description: 'Send requests unsigned, as a public bucket allows.' },
        debug: { type: 'boolean', description: "Write each request's name and outcome to stderr." },
        http_client_service_id: text("A service that is a request handler of the SDK's."),
        logger_service_id: text("A service that is a logger of the SDK's."),
        shared_credentials_file: { deprecated: true },
        shared_config_file: { deprecated: true },
      },
    },
    options: {
      type: 'object',
      properties: {
        block_size: { type: 'integer', minimum: MIN_PART_SIZE, maximum: MAX_PART_SIZE, description: 'In bytes.' },
        full_conditions: { type: 'boolean', description: 'The server honours conditions on every kind of request.' },
      },
    },
  },
  async create(_protocol, given) {
    const { bucket, provider, client, client_service: service, options } = given as MountOptions;
    if (service && client && Object.keys(client).length > 0)
      throw invalidConfig('give client or client_service_id, not both');
    const settings = { bucket, provider, client: service ?? clientConfig(client ?? {}), anonymous: client?.anonymous };
    return (await import('./backend.js')).s3Backend({
      ...settings,
      blockSize: options?.block_size,
      fullConditions: options?.full_conditions,
    });
  },
};

function clientConfig(client: ClientOptions): S3ClientConfig {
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
    requestHandler: client.http_client_service,
    logger: client.logger_service ?? (client.debug ? debugLogger() : undefined),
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
