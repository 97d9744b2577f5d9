import {
  type BlobClient,
  BlobSASPermissions,
  type BlobServiceClient,
  StorageSharedKeyCredential,
} from '@azure/storage-blob';
import { type Call, FilesystemError } from '@crossmount/filesystem';
import { rethrow } from '../connection/errors.js';
import type { EntraCredential } from '../options.js';

/** What lets the service read the source of a copy. */
export interface SourceAccess {
  url: string;
  sourceAuthorization?: { scheme: string; value: string };
}

/** Later versions sign more fields, which these links do not use and Azurite does not know. */
const DELEGATION_VERSION = '2024-11-04';
const SCOPE = 'https://storage.azure.com/.default';

/** In milliseconds. A token must outlast the copy that it is sent with. */
const TOKEN_MARGIN = 5 * 60_000;

type Token = Awaited<ReturnType<EntraCredential['getToken']>>;

const tokens = new WeakMap<EntraCredential, Token>();

const entraOf = ({ credential }: BlobClient): EntraCredential | undefined =>
  'getToken' in credential ? credential : undefined;

export async function signBlob(
  service: BlobServiceClient | undefined,
  blob: BlobClient,
  { method, expiresIn, signal }: Call & { method: 'GET' | 'PUT'; expiresIn: number },
): Promise<string> {
  const expiresOn = new Date(Date.now() + expiresIn * 1000);
  const options = { permissions: BlobSASPermissions.parse(method === 'GET' ? 'r' : 'cw'), expiresOn };
  if (blob.credential instanceof StorageSharedKeyCredential) return blob.generateSasUrl(options);
  if (!service || !entraOf(blob)) {
    throw new FilesystemError(
      'UNSUPPORTED',
      "signing needs a shared key, or Entra with the account's client; a SAS token cannot sign links",
    );
  }
  // The key starts a little early, in case the server's clock is behind.
  const startsOn = new Date(Date.now() - 5 * 60_000);
  const key = await service
    .getUserDelegationKey(startsOn, expiresOn, { abortSignal: signal })
    .catch(rethrow(blob.containerName));
  return blob.generateUserDelegationSasUrl({ ...options, version: DELEGATION_VERSION }, key);
}

export async function accessTo(blob: BlobClient): Promise<SourceAccess> {
  if (blob.credential instanceof StorageSharedKeyCredential)
    return { url: await signBlob(undefined, blob, { method: 'GET', expiresIn: 6 * 3600 }) };
  const credential = entraOf(blob);
  const token = credential && (await tokenOf(credential).catch(rethrow(blob.containerName)));
  return { url: blob.url, sourceAuthorization: token ? { scheme: 'Bearer', value: token.token } : undefined };
}

/** Not every credential keeps its tokens: that of the Azure CLI starts a process for each. */
async function tokenOf(credential: EntraCredential): Promise<Token> {
  const known = tokens.get(credential);
  if (known && known.expiresOnTimestamp - Date.now() > TOKEN_MARGIN) return known;
  const token = await credential.getToken(SCOPE);
  tokens.set(credential, token);
  return token;
}
