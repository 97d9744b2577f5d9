import type { Factory } from '@crossmount/filesystem';
import { flagKey, invalidConfig, textKey, type ValuesOf, type WithServices } from '@crossmount/filesystem/support';
import {
  type AzureClientSettings,
  type AzureOptions,
  type EntraCredential,
  MAX_BLOCK_SIZE,
  MIN_BLOCK_SIZE,
} from './options.js';

const KEYS = {
  container: textKey('The container to mount. Without it, the first segment of a path is the container.'),
  client_service_id: textKey('A service that is a BlobServiceClient or a ContainerClient, in place of client.'),
  client: {
    type: 'object',
    properties: {
      connection_string: textKey('In place of account_name and auth.'),
      account_name: textKey('The storage account.'),
      auth: {
        type: 'object',
        properties: {
          shared_key: textKey("The account's key."),
          sas_token: textKey('A shared access signature.'),
          entra: flagKey('Use the default credential of @azure/identity.'),
          credential_service_id: textKey('A service that is an Entra credential.'),
        },
      },
      url_factory: {
        type: 'object',
        properties: {
          host: textKey('Default: blob.core.windows.net.'),
          port: { type: 'integer', minimum: 1, maximum: 65_535 },
          https: flagKey('Default true.'),
        },
      },
      http_client_service: textKey("A service that is an HTTP client of the SDK's."),
      http_client_service_id: textKey('The same as http_client_service.'),
      request_factory_service: { deprecated: true },
      stream_factory_service: { deprecated: true },
      logger_service_id: { deprecated: true },
    },
  },
  options: {
    type: 'object',
    properties: {
      block_size: { type: 'integer', minimum: MIN_BLOCK_SIZE, maximum: MAX_BLOCK_SIZE, description: 'In bytes.' },
      list_blob_max_results: {
        type: 'integer',
        minimum: 1,
        maximum: 5000,
        description: 'How many entries to request in each page of a listing.',
      },
    },
  },
} as const;

type MountOptions = WithServices<ValuesOf<{ properties: typeof KEYS }>>;
type ClientOptions = NonNullable<MountOptions['client']>;

/** The `azure_blob` type of an fstab. */
export const azureFactory: Factory = {
  type: 'azure_blob',
  options: KEYS,
  async create(_protocol, given) {
    const { container, client, client_service: service, options } = given as MountOptions;
    if (service && client && Object.keys(client).length > 0) {
      throw invalidConfig('give client or client_service_id, not both');
    }
    const settings = { container, client: (service as AzureOptions['client']) ?? clientSettings(client ?? {}) };
    return (await import('./backend.js')).azureBackend({
      ...settings,
      blockSize: options?.block_size,
      listPageSize: options?.list_blob_max_results,
    });
  },
};

function clientSettings({ auth = {}, url_factory: url, ...client }: ClientOptions): AzureClientSettings {
  return {
    connectionString: client.connection_string,
    accountName: client.account_name,
    endpoint: url && Object.keys(url).length > 0 ? endpointOf(url, client.account_name) : undefined,
    sharedKey: auth.shared_key,
    sasToken: auth.sas_token,
    entra: (auth.credential_service as EntraCredential | undefined) ?? auth.entra,
    httpClient: client.http_client_service as AzureClientSettings['httpClient'],
  };
}

/** Azure's clouds put the account in the host's name. An emulator puts it in the path. */
function endpointOf(
  { host = 'blob.core.windows.net', port, https = true }: NonNullable<ClientOptions['url_factory']>,
  account?: string,
): string {
  if (account === undefined) throw invalidConfig('client.url_factory needs client.account_name');
  const origin = (name: string): string =>
    `${https ? 'https' : 'http'}://${name}${port === undefined ? '' : `:${port}`}`;
  if (host.startsWith('blob.')) return origin(`${account}.${host}`);
  return host.startsWith(`${account}.`) ? origin(host) : `${origin(host)}/${account}`;
}
