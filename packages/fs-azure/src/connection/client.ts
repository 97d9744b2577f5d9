import {
  AnonymousCredential,
  BlobServiceClient,
  type StoragePipelineOptions,
  StorageSharedKeyCredential,
} from '@azure/storage-blob';
import { invalidConfig, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { AzureClientSettings, EntraCredential } from '../options.js';

const SETTINGS: OptionKinds<AzureClientSettings> = {
  connectionString: 'string',
  accountName: 'string',
  endpoint: 'string',
  sharedKey: 'string',
  sasToken: 'string',
  entra: 'checked',
  httpClient: 'object',
};

export async function createClient(given: AzureClientSettings): Promise<BlobServiceClient> {
  requireOptions('an Azure client', given, SETTINGS);
  const { connectionString, accountName, endpoint, sharedKey, sasToken, entra, httpClient } = withVariables(given);
  // Retries belong to the retry layer.
  const options: StoragePipelineOptions = { retryOptions: { maxTries: 1 }, httpClient };
  if ([connectionString, sharedKey, sasToken, entra].filter(Boolean).length > 1) {
    throw invalidConfig('give only one of a connection string, a shared key, a SAS token and Entra');
  }
  if (connectionString) {
    if (endpoint) throw invalidConfig('a connection string names its own endpoint, so leave endpoint out');
    try {
      return BlobServiceClient.fromConnectionString(connectionString, options);
    } catch {
      throw invalidConfig(
        'the connection string needs DefaultEndpointsProtocol, AccountName, AccountKey and EndpointSuffix, or a BlobEndpoint with a key or a SharedAccessSignature',
      );
    }
  }

  if (accountName !== undefined && !/^[a-z0-9-]+$/.test(accountName))
    throw invalidConfig("an account's name may have only lower-case letters and digits");
  if (!accountName && (sharedKey || !endpoint)) {
    throw invalidConfig(
      'no Azure account is set; set AZURE_STORAGE_CONNECTION_STRING or AZURE_STORAGE_ACCOUNT, or give the mount a client',
    );
  }
  const url = endpoint ?? `https://${accountName}.blob.core.windows.net`;
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw invalidConfig('the Azure endpoint must be a URL that starts with http:// or https://');
  if (sharedKey)
    return new BlobServiceClient(url, new StorageSharedKeyCredential(accountName ?? '', sharedKey), options);
  if (sasToken)
    return new BlobServiceClient(`${url}?${sasToken.replace(/^\?/, '')}`, new AnonymousCredential(), options);
  if (entra === false) return new BlobServiceClient(url, new AnonymousCredential(), options);
  if (!url.startsWith('https:'))
    throw invalidConfig('Entra needs an https endpoint; over http, give a shared key or a SAS token');
  return new BlobServiceClient(url, typeof entra === 'object' ? entra : await defaultCredential(), options);
}

/** The variables fill in what the settings leave open, but never lend one account's secret to another. */
function withVariables(given: AzureClientSettings): AzureClientSettings {
  const variable = (name: string): string | undefined => process.env[`AZURE_STORAGE_${name}`] || undefined;
  const hasSignIn = [given.connectionString, given.sharedKey, given.sasToken, given.entra].some(
    (way) => way !== undefined,
  );
  const namesAccount = given.accountName !== undefined || given.endpoint !== undefined;
  if (!hasSignIn && !namesAccount && variable('CONNECTION_STRING'))
    return { ...given, connectionString: variable('CONNECTION_STRING') };
  const accountName = namesAccount ? given.accountName : variable('ACCOUNT');
  if (hasSignIn || accountName === undefined || accountName !== variable('ACCOUNT')) return { ...given, accountName };
  const sharedKey = variable('KEY');
  return { ...given, accountName, sharedKey, sasToken: sharedKey ? undefined : variable('SAS_TOKEN') };
}

async function defaultCredential(): Promise<EntraCredential> {
  const identity = await import('@azure/identity').catch(() => {
    throw invalidConfig('signing in with Entra needs a further package; install it with: npm install @azure/identity');
  });
  return new identity.DefaultAzureCredential();
}
