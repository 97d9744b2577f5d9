import type { Attributes } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import type { Path } from '../../contract/path.js';
import { WRITE_ID } from '../../contract/versions.js';
import { lazy } from '../../support/lazy.js';

/** Metadata that says where a file was cut into parts, so that the checksum of its parts can be verified. */
export const PART_LAYOUT = 'crossmountparts';

const NAME = /^[a-z0-9!#$%&'*+.^_`|~-]+$/;
const SURVIVES_AS_HEADER = /^(?:[!-~]+(?: [!-~]+)*)?$/;
const ENCODED_WORD = /=\?utf-8\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;

export const UNKNOWN_TYPE = 'application/octet-stream';

const loadMime = lazy(() => import('mime'));

/** Spells users' metadata so that it passes through HTTP headers unchanged, with RFC 2047 where it has to. */
export function encodeMetadata(metadata: Readonly<Record<string, string>>): Record<string, string> {
  const encoded = new Map<string, string>();
  for (const [given, value] of Object.entries(metadata)) {
    const name = given.toLowerCase();
    const fault = faultOf(name, value) ?? (encoded.has(name) ? 'is given twice; names ignore case' : undefined);
    if (fault) throw new FilesystemError('INVALID_ARGUMENT', `metadata ${JSON.stringify(given)} ${fault}`);
    const plain = SURVIVES_AS_HEADER.test(value) && !value.includes('=?');
    encoded.set(name, plain ? value : `=?UTF-8?B?${Buffer.from(value).toString('base64')}?=`);
  }
  return Object.fromEntries(encoded);
}

/** An entry's metadata as its writer gave it. */
export function decodeMetadata(entry: Attributes): Record<string, string> {
  const own = Object.entries(entry.metadata ?? {}).filter(([name]) => name !== WRITE_ID && name !== PART_LAYOUT);
  return Object.fromEntries(own.map(([name, value]) => [name, value.replace(ENCODED_WORD, decodeWord)]));
}

export async function contentTypeByName(path: Path): Promise<string> {
  return (path.extension && (await loadMime()).default.getType(path.extension)) || UNKNOWN_TYPE;
}

export const defined = <Fields extends object>(fields: Fields): Partial<Fields> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;

export function requireHeaderValue(name: string, value: string): void {
  if (/^[ -~]+$/.test(value)) return;
  throw new FilesystemError('INVALID_ARGUMENT', `${name} must be printable ASCII, not ${JSON.stringify(value)}`);
}

function faultOf(name: string, value: unknown): string | undefined {
  if (!NAME.test(name) || name === '__proto__') return 'needs a name of ASCII letters, digits, "-" and "_"';
  if (name === WRITE_ID || name === PART_LAYOUT) return 'has a reserved name';
  return typeof value === 'string' ? undefined : 'must be text';
}

function decodeWord(_word: string, encoding: string, text: string): string {
  if (encoding.toLowerCase() === 'b') return Buffer.from(text, 'base64').toString();
  const latin1 = text
    .replaceAll('_', ' ')
    .replace(/=([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(latin1, 'latin1').toString();
}
