import type { BlobServiceClient, ContainerClient, StoragePipelineOptions } from '@azure/storage-blob';
import type { FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, type OptionKinds } from '@crossmount/filesystem/support';

/** Gives Entra tokens, as every credential of `@azure/identity` does. */
export interface EntraCredential {
  getToken(scopes: string | string[]): Promise<{ token: string; expiresOnTimestamp: number } | null>;
}

/** The settings for a client: a connection string, or an account with one way to sign in. */
export interface AzureClientSettings {
  connectionString?: string;
  accountName?: string;
  /** The URL of the Blob service. Default: `https://ACCOUNT.blob.core.windows.net`. */
  endpoint?: string;
  sharedKey?: string;
  sasToken?: string;
  /** A credential, or true for the default one of `@azure/identity`, which must then be installed. */
  entra?: boolean | EntraCredential;
  httpClient?: StoragePipelineOptions['httpClient'];
}

/** Options of `azureFilesystem`. */
export interface AzureOptions extends FilesystemOptions {
  /** The container to mount. Without it, the first segment of a path is the container. */
  container?: string;
  /** Your own client, or the settings for one. Default: the `AZURE_STORAGE_*` variables. */
  client?: BlobServiceClient | ContainerClient | AzureClientSettings;
  /** The size in bytes of the blocks of an upload, from 64 KiB to 4,000 MiB. Default 8 MiB. */
  blockSize?: number;
  /** The entries in a page of a listing, up to the default of 5,000. */
  listPageSize?: number;
}

export const OPTIONS: OptionKinds<AzureOptions> = {
  container: 'string',
  client: 'object',
  blockSize: 'number',
  listPageSize: 'number',
  ...FILESYSTEM_OPTIONS,
};

export const MIN_BLOCK_SIZE = 64 * 1024;
export const MAX_BLOCK_SIZE = 4000 * 1024 ** 2;
export const DEFAULT_BLOCK_SIZE = 8 * 1024 ** 2;
