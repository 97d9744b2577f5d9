import type { S3ClientConfig } from '@aws-sdk/client-s3';
import { FilesystemError } from '@crossmount/filesystem';
import { providerAt } from '../providers.js';
import type { Credentials } from './direct/signature.js';

const PLAIN_SETTINGS = new Set(['region', 'endpoint', 'credentials', 'forcePathStyle', 'profile']);

/** A bucket of S3 Express, or an access point of one. */
export const isDirectoryBucket = (name: string): boolean => name.endsWith('--x-s3') || name.endsWith('--xa-s3');

/** Any other setting, such as a logger or a request handler, has to see every request, so all go through the SDK. */
export const arePlain = (settings: S3ClientConfig): boolean =>
  Object.keys(settings).every((key) => PLAIN_SETTINGS.has(key));

/** A compatible server, if the settings and variables name it in full. That leaves the SDK nothing to discover. */
export function spelledOut(
  settings: S3ClientConfig,
  anonymous: boolean,
): { endpoint: URL; region: string; credentials?: Credentials } | undefined {
  const { env } = process;
  const fromVariables = {
    accessKeyId: env.AWS_ACCESS_KEY_ID,
    secretAccessKey: env.AWS_SECRET_ACCESS_KEY,
    sessionToken: env.AWS_SESSION_TOKEN,
  };
  const { endpoint = env.AWS_ENDPOINT_URL_S3, region = env.AWS_REGION, credentials = fromVariables } = settings;
  const needsSdk =
    !arePlain(settings) ||
    settings.forcePathStyle === false ||
    settings.profile ||
    env.AWS_PROFILE ||
    env.AWS_IGNORE_CONFIGURED_ENDPOINT_URLS;
  if (
    needsSdk ||
    !endpoint ||
    !region ||
    typeof endpoint !== 'string' ||
    typeof region !== 'string' ||
    typeof credentials !== 'object'
  )
    return undefined;
  const { accessKeyId, secretAccessKey, sessionToken } = credentials;
  const url = requireUrl(endpoint);
  if (providerAt(url) === 'aws') return undefined;
  if (anonymous) return { endpoint: url, region };
  if (!accessKeyId || !secretAccessKey) return undefined;
  return { endpoint: url, region, credentials: { accessKeyId, secretAccessKey, sessionToken } };
}

export function requireUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new FilesystemError('INVALID_CONFIG', 'the S3 endpoint must be a URL that starts with http:// or https://');
}
