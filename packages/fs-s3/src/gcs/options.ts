import type { FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, type OptionKinds } from '@crossmount/filesystem/support';

/** How to reach Google Cloud Storage. With no way to authorize, Application Default Credentials are used. */
export interface GcsClientOptions {
  /** The file of a service account's key, or of other credentials that `google-auth-library` reads. */
  keyFile?: string;
  /** Your own `GoogleAuth` or auth client. */
  credential?: { getAccessToken(): Promise<string | null | undefined | { token?: string | null }> };
  /** An HMAC key's access id. */
  accessKeyId?: string;
  /** That key's secret. */
  accessKeySecret?: string;
  /** Send no credentials, as a public bucket allows. */
  anonymous?: boolean;
  /** The project whose buckets the root lists. Default: `GOOGLE_CLOUD_PROJECT`, else the credentials' own. */
  project?: string;
  /** Default: `STORAGE_EMULATOR_HOST`, else Google's. */
  endpoint?: string;
}

/** Options of `gcsFilesystem`. */
export interface GcsOptions extends FilesystemOptions {
  /** The bucket to mount. Without it, the first segment of a path is the bucket. */
  bucket?: string;
  client?: GcsClientOptions;
  /** Bill the client's project for the requests to a Requester Pays bucket. */
  requesterPays?: boolean;
  /** The size in bytes of the parts of an upload, from 5 MiB to 5 GiB. Default 8 MiB. */
  blockSize?: number;
}

export const GCS_OPTIONS: OptionKinds<GcsOptions> = {
  bucket: 'string',
  client: 'object',
  requesterPays: 'boolean',
  blockSize: 'number',
  ...FILESYSTEM_OPTIONS,
};

export const GCS_CLIENT_OPTIONS: OptionKinds<GcsClientOptions> = {
  keyFile: 'string',
  credential: 'object',
  accessKeyId: 'string',
  accessKeySecret: 'string',
  anonymous: 'boolean',
  project: 'string',
  endpoint: 'string',
};
