import { type ErrorCode, type ErrorDetails, FilesystemError } from '@crossmount/filesystem';
import { explained, withoutSecrets } from '@crossmount/filesystem/support';

/** The parts of an SDK error that matter here. */
interface AzureFailure {
  name?: string;
  message?: string;
  code?: string;
  statusCode?: number;
  details?: { errorCode?: string; authenticationErrorDetail?: string };
}

type Meaning = [code: ErrorCode, reason: string, details?: ErrorDetails];

const MOUNT = { affectsMount: true };
const CHANGED: Meaning = ['PRECONDITION_FAILED', 'the file changed or was removed, so its ETag no longer matches'];
const DAMAGED: Meaning = ['CORRUPT', 'the bytes were damaged on their way to the server', { retryable: true }];
const DENIED: Meaning = [
  'PERMISSION_DENIED',
  'access is denied; check the key, or the permissions of the SAS token or role',
];
const NOT_IMPLEMENTED: Meaning = ['UNSUPPORTED', 'the server does not implement this request'];

const BY_CODE: Partial<Record<string, Meaning>> = {
  BlobAlreadyExists: ['ALREADY_EXISTS', 'it already exists'],
  InvalidBlockList: ['PRECONDITION_FAILED', 'another writer replaced it, which discarded the blocks of this upload'],
  InvalidBlobOrBlock: [
    'PRECONDITION_FAILED',
    "another tool's unfinished upload is in the way; write any small file there to clear it",
  ],
  InvalidBlobType: ['UNSUPPORTED', 'it is an append or page blob; remove it first'],
  // Copy Blob From URL takes only a block blob; any other can still be read and written anew.
  InvalidSourceBlobType: ['UNSUPPORTED', 'the server cannot copy an append or page blob'],
  OperationNotSupportedOnDirectory: ['IS_DIRECTORY', 'it is a directory'],
  ContainerBeingDeleted: ['UNAVAILABLE', 'a container of that name is still being deleted', { declined: true }],
  InvalidResourceName: ['INVALID_PATH', 'that is not a valid name for a container or blob'],
  OutOfRangeInput: ['INVALID_PATH', 'a name is too short or too long for Azure'],
  AuthenticationFailed: ['PERMISSION_DENIED', 'the key or token is wrong or has expired', MOUNT],
  InvalidAuthenticationInfo: ['PERMISSION_DENIED', 'the key or token is wrong or has expired', MOUNT],
  LeaseIdMissing: ['PERMISSION_DENIED', 'another client holds a lease on it'],
  BlobImmutableDueToPolicy: ['PERMISSION_DENIED', 'a policy makes it immutable'],
  BlobArchived: ['UNSUPPORTED', 'the blob is archived; rehydrate it first'],
  DirectoryIsNotEmpty: ['NOT_EMPTY', 'the directory is not empty'],
  Md5Mismatch: DAMAGED,
  MetadataTooLarge: ['INVALID_ARGUMENT', 'its metadata is larger than the 8 KB that Azure takes'],
  APINotImplemented: NOT_IMPLEMENTED,
  // The service could not read the source itself, which this process may still be able to.
  CannotVerifyCopySource: ['UNSUPPORTED', 'the server cannot read the source of the copy'],
};

const BY_STATUS: Partial<Record<number, Meaning>> = {
  401: DENIED,
  403: DENIED,
  404: ['NOT_FOUND', 'no such file or directory'],
  412: CHANGED,
  416: CHANGED,
  501: NOT_IMPLEMENTED,
};

const NETWORK =
  /^(?:E(?:CONN|PIPE|TIMEDOUT|HOST|NET|AI_AGAIN|NOTFOUND|ADDRNOTAVAIL|MFILE)|HPE_|REQUEST_SEND_ERROR|PARSE_ERROR|ERR_STREAM_PREMATURE)/;

export function translate(error: unknown, container: string): FilesystemError {
  if (error instanceof FilesystemError) return error;
  const failure = (error ?? {}) as AzureFailure;
  const { name = 'Error', statusCode: status } = failure;
  const code = failure.code ?? failure.details?.errorCode ?? '';
  // The SDK's error holds the request with its SAS token, and a message can quote its URL.
  const isOfEntra = /Authentication|CredentialUnavailable/.test(name);
  const said = withoutSecrets(isOfEntra ? (failure.message ?? '') : wordsOfService(failure));
  const message = said || code || name;
  const [kind, reason, details] = isOfEntra
    ? failureOfEntra(name, status, message)
    : meaningOf({ name, code, status, message }, container);
  const isPlainAnswer = isOfEntra || ['NOT_FOUND', 'ALREADY_EXISTS', 'PRECONDITION_FAILED', 'ABORTED'].includes(kind);
  return new FilesystemError(kind, isPlainAnswer ? reason : explained(reason, said, code), {
    ...details,
    cause: Object.assign(new Error(message), { name, code, status }),
  });
}

/** The detail of a refused signature says, for one, that a token has expired. Some quote the signed text instead. */
function wordsOfService({ message = '', details }: AzureFailure): string {
  const detail = details?.authenticationErrorDetail ?? '';
  return `${message.split('\n', 1)[0]} ${/string to sign/i.test(detail) ? '' : detail}`;
}

/** A search through several credentials names every one that is absent, network errors included, so it is final. */
function failureOfEntra(name: string, status: number | undefined, message: string): Meaning {
  const mayPass =
    !/Aggregate|Unavailable/.test(name) &&
    ((status ?? 0) >= 500 ||
      status === 429 ||
      /network_error|temporarily_unavailable|timed? ?out|ECONN|EAI_AGAIN/i.test(message));
  return mayPass
    ? ['UNAVAILABLE', `Entra gave no token for now: ${message}`, { ...MOUNT, declined: true }]
    : [
        'PERMISSION_DENIED',
        `Entra gave no token; sign in, or set AZURE_STORAGE_KEY or AZURE_STORAGE_SAS_TOKEN. It says: ${message}`,
        MOUNT,
      ];
}

export const rethrow =
  (container: string) =>
  (error: unknown): never => {
    throw translate(error, container);
  };

function meaningOf(
  { name, code, status, message }: { name: string; code: string; status?: number; message: string },
  container: string,
): Meaning {
  if (code === 'ContainerNotFound')
    return ['NOT_FOUND', `the container ${container} does not exist; mkdir makes it`, MOUNT];
  const known = BY_CODE[code] ?? BY_STATUS[status ?? 0];
  if (known) return known;
  if (status === 400 && /MD5/i.test(message)) return DAMAGED;
  if (name === 'AbortError') return ['ABORTED', 'aborted'];
  if (/CERT|SSL|EPROTO/.test(code)) return ['INVALID_CONFIG', `no secure connection could be made (${message})`];
  if (NETWORK.test(code))
    return ['UNAVAILABLE', `the connection failed (${message})`, { declined: code === 'ECONNREFUSED' }];
  if (status !== undefined && (status >= 500 || status === 408 || status === 429)) {
    return [
      'UNAVAILABLE',
      `the server failed (${`${status} ${code}`.trim()})`,
      { declined: code === 'ServerBusy' || status === 429 },
    ];
  }
  return ['UNEXPECTED', status === undefined ? message : `the server answered ${status} ${code}: ${message}`];
}
