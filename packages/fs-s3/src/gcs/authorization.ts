import { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, lazy, messageOf, withoutSecrets } from '@crossmount/filesystem/support';
import type { GoogleAuth } from 'google-auth-library';
import { Signer, type Unsigned } from '../connection/direct/signature.js';
import type { GcsClientOptions } from './options.js';

const SCOPE = 'https://www.googleapis.com/auth/devstorage.full_control';
const NONE_FOUND =
  'no Google credentials were found; run gcloud auth application-default login or set GOOGLE_APPLICATION_CREDENTIALS, ' +
  'or for a public bucket set client.anonymous';

export interface Authorization {
  authorize?: (message: Unsigned) => void | Promise<void>;
  /** The project of the credentials. */
  project?: () => Promise<string>;
  /** What must not be shown. */
  secret?: string;
}

/** `isEmulated` keeps the machine's own credentials from a server that nobody has named in a mount. */
export function authorizationFor(client: GcsClientOptions, isEmulated: boolean): Authorization {
  const { keyFile, credential, accessKeyId, accessKeySecret: secretAccessKey, anonymous } = client;
  const ways = [keyFile, credential, accessKeyId ?? secretAccessKey, anonymous].filter(Boolean).length;
  if (ways > 1) throw invalidConfig('give only one of key_file, credential_service_id, access_key_id and anonymous');
  if (anonymous || (isEmulated && ways === 0)) return {};
  if (accessKeyId ?? secretAccessKey) {
    if (!accessKeyId || !secretAccessKey) throw invalidConfig('client needs both access_key_id and access_key_secret');
    const signer = new Signer('auto', 'google');
    return { secret: secretAccessKey, authorize: (message) => signer.sign(message, { accessKeyId, secretAccessKey }) };
  }
  if (credential && typeof credential.getAccessToken !== 'function')
    throw invalidConfig('the credential must be a GoogleAuth or an auth client, which has getAccessToken()');

  const usual = lazy(() => googleAuth(keyFile));
  const token = async (): Promise<string> => {
    const given = await (credential ?? (await usual())).getAccessToken();
    const text = typeof given === 'string' ? given : given?.token;
    if (text) return text;
    throw invalidConfig('the Google credentials gave no access token');
  };
  let asking: Promise<string> | undefined;
  const authorization: Authorization = {
    project: credential ? undefined : async () => (await usual()).getProjectId(),
    async authorize({ headers }) {
      // Requests that wait together share one answer.
      authorization.secret = await (asking ??= token()
        .catch(credentialFailure)
        .finally(() => (asking = undefined)));
      headers.authorization = `Bearer ${authorization.secret}`;
    },
  };
  return authorization;
}

async function googleAuth(keyFile: string | undefined): Promise<GoogleAuth> {
  const library = await import('google-auth-library').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw invalidConfig(
      'Google credentials need a package: npm install google-auth-library. An HMAC key works without it',
    );
  });
  return new library.GoogleAuth({ keyFile, scopes: [SCOPE] });
}

/** The library's error holds its request, with the credentials, so it is not passed on. */
function credentialFailure(error: unknown): never {
  if (error instanceof FilesystemError) throw error;
  const said = error instanceof SyntaxError ? 'their file is not JSON' : withoutSecrets(messageOf(error));
  if (said.startsWith('Could not load the default credentials')) throw invalidConfig(NONE_FOUND);
  const { status = 0, code } = (error ?? {}) as { status?: number; code?: unknown };
  const mayPass =
    status >= 500 || status === 429 || /^E(?:CONN|TIMEDOUT|AI_AGAIN|NOTFOUND|PIPE|HOST|NET)/.test(String(code));
  if (!mayPass) throw invalidConfig(`Google credentials could not be loaded: ${said}`);
  throw new FilesystemError('UNAVAILABLE', `the source of Google credentials failed: ${said}`, {
    declined: true,
    affectsMount: true,
  });
}
