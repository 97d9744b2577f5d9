import { type ErrorCode, type ErrorDetails, FilesystemError } from '@crossmount/filesystem';
import { messageOf, withoutSecrets } from '@crossmount/filesystem/support';

/** rclone gives each remote's errors only as text. The first that matches counts. */
const MEANINGS: [RegExp, ErrorCode, ErrorDetails?][] = [
  [
    /didn't find section|unable to decrypt configuration|couldn't find type field|didn't find backend/i,
    'INVALID_CONFIG',
  ],
  [
    /\b(?:401|530)\b|login incorrect|unable to authenticate|cannot fetch token|invalid_grant/i,
    'PERMISSION_DENIED',
    { affectsMount: true },
  ],
  // rclone has tried these several times already.
  [
    /connection refused|no such host|no route to host|i\/o timeout/i,
    'UNAVAILABLE',
    { retryable: false, affectsMount: true },
  ],
  [
    /connection reset|broken pipe|\bEOF\b|closed network connection|\b(?:42[1569]|50[234])\b|rate ?limit/i,
    'UNAVAILABLE',
  ],
  [/corrupted on transfer/i, 'CORRUPT'],
  [/permission denied|access (?:is )?denied|forbidden|not permitted|\b403\b/i, 'PERMISSION_DENIED'],
  [/no space|quota|insufficient (?:storage|space)|\b(?:452|552|507)\b/i, 'NO_SPACE'],
  [/(?:object|directory) not found|no such file|not a directory|is a file/i, 'NOT_FOUND'],
  [/not empty/i, 'NOT_EMPTY'],
  [/not a regular file|is a directory/i, 'IS_DIRECTORY'],
];

/** `names` are those of the request, which could look like any of the above. */
export function refusalOf(body: string, names: readonly string[]): FilesystemError {
  let said = body;
  try {
    said = (JSON.parse(body) as { error?: string }).error ?? body;
  } catch {
    // What is not JSON is shown as it is.
  }
  const segments = names.flatMap((name) => name.split('/')).filter((each) => each.length > 2);
  const bare = segments
    .reduce((text, name) => text.replaceAll(`/${name}`, '/').replaceAll(`"${name}`, '"'), said)
    .replace(/(?<=[\d\]]):\d+/g, '');
  const [, code = 'UNEXPECTED', details] = MEANINGS.find(([pattern]) => pattern.test(bare)) ?? [];
  if (code === 'NOT_FOUND') return new FilesystemError(code, 'no such file or directory');
  const advice =
    code === 'INVALID_CONFIG'
      ? '. rclone config makes a remote, and RCLONE_CONFIG_PASS opens an encrypted configuration'
      : '';
  return new FilesystemError(code, `rclone says: ${withoutSecrets(said)}${advice}`, details);
}

export const lost = (cause: unknown): FilesystemError =>
  cause instanceof FilesystemError
    ? cause
    : new FilesystemError('UNAVAILABLE', `the connection to rclone failed (${messageOf(cause)})`, { cause });
