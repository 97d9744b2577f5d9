import { type ErrorCode, type ErrorDetails, FilesystemError } from '@crossmount/filesystem';
import { explained, withoutSecrets } from '@crossmount/filesystem/support';

/** The parts of an SDK error that matter here. */
export interface S3Failure {
  name?: string;
  message?: string;
  code?: string;
  /** Where GCS explains itself. */
  Details?: string;
  $metadata?: { httpStatusCode?: number };
  $response?: { headers?: Record<string, string | undefined> };
}

type Meaning = [code: ErrorCode, reason: string, details?: ErrorDetails];

const MOUNT = { affectsMount: true };
const AGAIN = { retryable: true };
const BAD_TOKEN: Meaning = ['PERMISSION_DENIED', 'the session token is wrong or has expired', MOUNT];
const DAMAGED: Meaning = ['CORRUPT', 'the bytes were damaged on their way to the server', AGAIN];
const CHANGED: Meaning = ['PRECONDITION_FAILED', 'the file changed or was removed, so its ETag no longer matches'];
const DENIED: Meaning = ['PERMISSION_DENIED', "access is denied; check the credentials and the bucket's policy"];
const MISSING: Meaning = ['NOT_FOUND', 'no such file or directory'];
const FULL: Meaning = ['NO_SPACE', "the store's space or quota is used up"];

const BY_NAME: Partial<Record<string, Meaning>> = {
  NoSuchKey: MISSING,
  NoSuchUpload: ['NOT_FOUND', 'its multipart upload is gone; it was aborted or has expired'],
  InvalidPart: ['PRECONDITION_FAILED', 'a part of its multipart upload was replaced or lost'],
  InvalidBucketName: ['INVALID_PATH', 'that is not a valid name for a bucket'],
  BucketAlreadyExists: ['ALREADY_EXISTS', 'another account has a bucket of that name'],
  BucketNotEmpty: ['NOT_EMPTY', 'the bucket is not empty; it may hold old versions or unfinished uploads'],
  InvalidStorageClass: ['INVALID_ARGUMENT', 'the server has no such storage class', MOUNT],
  AccessControlListNotSupported: ['UNSUPPORTED', 'the bucket has ACLs turned off; use a bucket policy', MOUNT],
  InvalidArgument: ['INVALID_ARGUMENT', 'the server does not take one of the values that it was given'],
  KeyTooLongError: ['INVALID_PATH', 'a key has at most 1,024 bytes'],
  InvalidObjectName: ['INVALID_PATH', 'the server does not take this name; a key has at most 1,024 bytes'],
  AccessDenied: DENIED,
  InvalidAccessKeyId: ['PERMISSION_DENIED', 'the server does not know the access key id', MOUNT],
  SignatureDoesNotMatch: ['PERMISSION_DENIED', 'the signature does not match; check the secret access key', MOUNT],
  AuthenticationRequired: ['PERMISSION_DENIED', 'the credentials are missing, wrong or have expired', MOUNT],
  InvalidSecurity: ['PERMISSION_DENIED', 'the server does not know the credentials', MOUNT],
  ExpiredToken: BAD_TOKEN,
  InvalidToken: BAD_TOKEN,
  RequestTimeTooSkewed: ['PERMISSION_DENIED', "this machine's clock is too far from the server's", MOUNT],
  InvalidObjectState: ['UNSUPPORTED', 'the object is archived; restore it first'],
  BadDigest: DAMAGED,
  XAmzContentSHA256Mismatch: DAMAGED,
  IncompleteBody: DAMAGED,
  ConditionalRequestConflict: ['PRECONDITION_FAILED', 'another write to it was under way', AGAIN],
  MetadataTooLarge: ['INVALID_ARGUMENT', 'its metadata is larger than the 2 KB that S3 takes'],
  EntityTooLarge: ['UNSUPPORTED', 'it is larger than the server takes'],
  NotImplemented: ['UNSUPPORTED', 'the server does not implement this request'],
  QuotaExceeded: FULL,
  AbortError: ['ABORTED', 'aborted'],
};

const BY_STATUS: Partial<Record<number, Meaning>> = {
  401: DENIED,
  403: DENIED,
  404: MISSING,
  407: ['INVALID_CONFIG', 'the proxy wants a user and a password; put them in the URL of HTTP_PROXY'],
  412: CHANGED,
  416: CHANGED,
  501: BY_NAME.NotImplemented,
  507: FULL,
};

const PASSING =
  /^(?:InternalError|ServiceUnavailable|SlowDown|RequestTimeout|TimeoutError|OperationAborted|(?:KMS\.)?Throttl)/;
const NETWORK = /^(?:E(?:CONN|PIPE|TIMEDOUT|HOST|NET|AI_AGAIN|ADDRNOTAVAIL|MFILE)|HPE_|ERR_STREAM_PREMATURE)/;

export const regionNamedBy = (error: unknown): string | undefined =>
  (error as S3Failure | undefined)?.$response?.headers?.['x-amz-bucket-region'];

/** How far the server's clock is ahead of this machine's, if it refused a request and gave its time. */
export function clockOffsetNamedBy(error: unknown): number | undefined {
  const { $metadata, $response } = (error ?? {}) as S3Failure;
  const offset = Date.parse($response?.headers?.date ?? '') - Date.now();
  return [400, 401, 403].includes($metadata?.httpStatusCode ?? 0) && !Number.isNaN(offset) ? offset : undefined;
}

/** The HTTP status behind an error that `translate` made. */
export const statusOf = (error: unknown): number | undefined =>
  error instanceof FilesystemError ? (error.cause as { status?: number } | undefined)?.status : undefined;

const unlessNamed =
  (name: string) =>
  (error: unknown): void => {
    if (!(error instanceof FilesystemError) || (error.cause as Error | undefined)?.name !== name) throw error;
  };

/** For `catch`. An attempt whose reply was lost may have made or removed the bucket already. */
export const [unlessOwned, unlessGone] = [unlessNamed('BucketAlreadyOwnedByYou'), unlessNamed('NoSuchBucket')];

export function translate(error: unknown, bucket: string, secrets?: readonly (string | undefined)[]): FilesystemError {
  if (error instanceof FilesystemError) return error;
  const failure = (error ?? {}) as S3Failure;
  const { name = 'Error', code, $metadata } = failure;
  // The SDK's error holds the signed request, and the refusal of a signature can quote it, so neither is passed on.
  const status = $metadata?.httpStatusCode;
  const lines = /Token|Signature|Authorization/.test(name) ? [] : [failure.message, failure.Details];
  const said = withoutSecrets(lines.map((text) => text?.split('\n', 1)[0]).join(' '), secrets);
  const message = said || (code ?? name);
  const [kind, reason, details] = meaningOf(failure, message, bucket);
  const isPlainAnswer = status === 412 || ['NoSuchKey', 'NoSuchBucket', 'AbortError'].includes(name);
  return new FilesystemError(kind, isPlainAnswer ? reason : explained(reason, said, name), {
    ...details,
    cause: Object.assign(new Error(message), { name, code, status }),
  });
}

function meaningOf(failure: S3Failure, message: string, bucket: string): Meaning {
  const { name = '', code = '' } = failure;
  const status = failure.$metadata?.httpStatusCode;
  if (name === 'NoSuchBucket') return ['NOT_FOUND', `the bucket ${bucket} does not exist; mkdir makes it`, MOUNT];
  const known = BY_NAME[name] ?? BY_STATUS[status ?? 0];
  if (known) return known;
  if (status === 301 || name === 'AuthorizationHeaderMalformed') {
    return [
      'INVALID_CONFIG',
      `the bucket ${bucket} is in ${regionNamedBy(failure) ?? 'another region'}; set the client's region`,
    ];
  }
  if (code === 'ENOTFOUND') return ['UNAVAILABLE', `the server's name is unknown (${message}); check the endpoint`];
  if (NETWORK.test(code))
    return ['UNAVAILABLE', `the connection failed (${message})`, { declined: code === 'ECONNREFUSED' }];
  // A failure under a 200 is a reply that was cut short, or an error that came after the headers.
  if (PASSING.test(name) || (status !== undefined && (status >= 500 || [200, 408, 429].includes(status)))) {
    return [
      'UNAVAILABLE',
      `the server failed (${[status, name].filter(Boolean).join(' ')})`,
      { declined: /SlowDown|Throttl/.test(name) || status === 429 },
    ];
  }
  if (/CERT|VERIFY|SSL|EPROTO/.test(code))
    return [
      'INVALID_CONFIG',
      `no secure connection could be made (${message})${/CERT|VERIFY/.test(code) ? '; AWS_CA_BUNDLE names the certificates to trust' : ''}`,
    ];
  return ['UNEXPECTED', status === undefined ? message : `the server answered ${status} ${name}: ${message}`];
}
