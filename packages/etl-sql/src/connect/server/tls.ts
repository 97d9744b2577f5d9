import { available, invalidConfig, messageOf } from '@crossmount/filesystem/support';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';

export interface Tls {
  ca?: string;
  cert?: string;
  key?: string;
  rejectUnauthorized: boolean;
  verifyIdentity: boolean;
}

/** One way to connect. `false` is plain text. */
export type Transport = Tls | false;

export const TLS_OPTIONS = ['sslmode', 'sslrootcert', 'sslcert', 'sslkey'] as const;
type TlsOptions = Partial<Record<(typeof TLS_OPTIONS)[number], string>>;

export const SSL_MODES = ['disable', 'allow', 'prefer', 'no-verify', 'verify-ca', 'verify-full', 'require'];

/** Where Debian, Red Hat, SUSE, and Alpine or macOS keep the authorities that they trust. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** These patterns match an error as `code:message`. */
export const BAD_CERTIFICATE = /^\w*(CERT|UNABLE_TO_VERIFY)\w*:|^HANDSHAKE_SSL_ERROR:.*cert/;
export const NO_TLS = /does not support (SSL|secure)/;
const FAILED_HANDSHAKE = /^(ERR_SSL_\w+|EPROTO|HANDSHAKE_SSL_ERROR):|before secure TLS|establishing an SSL connection/;
/** `pg_hba.conf` may let a user in only without TLS. */
const REFUSED_BY_RULE = /^28000:/;
const UNREACHABLE = /^(ETIMEDOUT|ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E\w+UNREACH):/;

export function requireChoice(option: string, value: string, choices: readonly string[]): string {
  if (choices.includes(value)) return value;
  throw invalidConfig(`${option} cannot be "${value}". ${available(choices)}`);
}

/** The ways to connect that a URL allows, in the order to try them. `defaultMode` is for one that says nothing of TLS. */
export async function transportsOf(options: TlsOptions, defaultMode: () => string): Promise<Transport[]> {
  const { sslmode, sslrootcert, sslcert, sslkey } = options;
  const hasFiles = (sslrootcert ?? sslcert ?? sslkey) !== undefined;
  const mode = requireChoice('sslmode', sslmode ?? (hasFiles ? 'verify-full' : defaultMode()), SSL_MODES);
  const verifyIdentity = mode === 'verify-full' || mode === 'require';
  if (sslrootcert === 'system' && !verifyIdentity)
    throw invalidConfig(
      `sslrootcert=system needs sslmode=verify-full, not ${mode}, as anyone can get a certificate for some name`,
    );
  if (mode === 'disable') return [false];
  const isOptional = mode === 'prefer' || mode === 'allow';
  const tls = {
    ca: await contentOf('sslrootcert', sslrootcert === 'system' ? systemBundle() : sslrootcert),
    cert: await contentOf('sslcert', sslcert),
    key: await contentOf('sslkey', sslkey),
    rejectUnauthorized: isOptional ? sslrootcert !== undefined : mode !== 'no-verify',
    verifyIdentity,
  };
  if (!isOptional) return [tls];
  return mode === 'prefer' ? [tls, false] : [false, tls];
}

/**
 * Opens a connection by the first transport that the server takes. A wrong password, a bad certificate or a busy
 * server never leads from TLS to plain text.
 */
export async function negotiate<T>(
  [first = false, second]: readonly Transport[],
  open: (transport: Transport) => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  try {
    return await open(first);
  } catch (error) {
    const mayPass = first ? lacksTls(error) || matches(error, REFUSED_BY_RULE) : !matches(error, UNREACHABLE);
    if (second === undefined || !mayPass || signal.aborted) throw error;
    return open(second).catch((later: unknown) => {
      // A server that has TLS may refuse plain text as such, which would hide what is really wrong.
      const [withTls, without] = first ? [error, later] : [later, error];
      throw lacksTls(withTls) ? without : withTls;
    });
  }
}

const matches = (error: unknown, pattern: RegExp): boolean =>
  pattern.test(`${(error as { code?: string }).code}:${messageOf(error)}`);

const lacksTls = (error: unknown): boolean =>
  matches(error, NO_TLS) || (matches(error, FAILED_HANDSHAKE) && !matches(error, BAD_CERTIFICATE));

/** Where there is none, as on Windows, Node's own authorities are trusted. */
const systemBundle = (): string | undefined =>
  process.env.SSL_CERT_FILE || SYSTEM_BUNDLES.find((path) => existsSync(path));

async function contentOf(option: string, path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  return readFile(path, 'utf8').catch(({ message }: Error) => {
    throw invalidConfig(`cannot read the file of ${option}: ${message}`);
  });
}
