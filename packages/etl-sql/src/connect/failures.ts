import { RowError } from '@crossmount/etl-io';
import { type ErrorCode, FilesystemError } from '@crossmount/filesystem';
import { messageOf } from '@crossmount/filesystem/support';
import type { DialectName } from '../statement/dialects.js';
import { BAD_CERTIFICATE, NO_TLS } from './server/tls.js';

/** Patterns for PostgreSQL's SQLSTATE, for MySQL's `SQLSTATE:number`, and for SQLite's `code:message`. */
const CAUSES: Record<DialectName, Partial<Record<ErrorCode, RegExp>>> = {
  postgres: {
    INVALID_DATA: /^(2[1237]|44|54000|P0001)/,
    PERMISSION_DENIED: /^(28|42501|25006)/,
    NOT_FOUND: /^(3D|3F|42P01)/,
    NO_SPACE: /^53100/,
    INVALID_ARGUMENT: /^(42|0A|08P01)/,
    UNAVAILABLE: /^(08|25P0[34]|40|53|55P03|57)/,
  },
  mysql: {
    INVALID_DATA: /^(2[23]|45)|:(1242|1265|1364|1366|3819)$/,
    PERMISSION_DENIED: /^(28|25006)|:(1044|1142|1143|1290)$/,
    NOT_FOUND: /:(1049|1146)$/,
    NO_SPACE: /:(1021|1114)$/,
    INVALID_ARGUMENT: /^(42|21)/,
    UNAVAILABLE: /^(08|40|70)|:(1205|1927|3024|4031)$/,
  },
  sqlite: {
    INVALID_DATA: /^SQLITE_(CONSTRAINT|MISMATCH|TOOBIG)|:malformed JSON/,
    PERMISSION_DENIED: /^SQLITE_(READONLY|PERM|AUTH)/,
    NOT_FOUND: /no such table|unable to open/i,
    NO_SPACE: /^SQLITE_FULL/,
    CORRUPT: /^SQLITE_(CORRUPT|NOTADB)/,
    INVALID_ARGUMENT: /^SQLITE_ERROR/,
    UNAVAILABLE: /^SQLITE_(BUSY|LOCKED)/,
  },
};
const WAYS_OUT: [RegExp, string][] = [
  [
    /Hostname\/IP does not match/,
    "connect by the certificate's name, or leave the name unchecked with sslmode=verify-ca",
  ],
  [
    BAD_CERTIFICATE,
    "give its authority's certificate as sslrootcert in the URL, or encrypt unchecked with sslmode=no-verify",
  ],
  [NO_TLS, 'turn TLS on there, or allow plain text with sslmode=prefer'],
];
const LOST = /^(E[A-Z_]+|PROTOCOL_\w+):|connection (terminated|was closed|error)|closed state|timeout/i;

/** A driver's error as ours: a `RowError` if the values were refused, and otherwise by its cause. */
export function failureOf(cause: unknown, dialect: DialectName, label: string): FilesystemError {
  if (cause instanceof FilesystemError) return cause;
  const { code = '', sqlState, errno, detail } = cause as Partial<Record<string, string>>;
  const message = (messageOf(cause) || code) + (detail ? ` (${detail.slice(0, 300)})` : '');
  const signature = sqlState ? `${sqlState}:${errno}` : `${code}:${message}`;
  const place = { operation: 'use', uri: label, cause };
  const [, wayOut] = WAYS_OUT.find(([pattern]) => pattern.test(signature)) ?? [];
  if (wayOut) return new FilesystemError('INVALID_CONFIG', `${message}; ${wayOut}`, place);
  const [known] = Object.entries(CAUSES[dialect]).find(([, pattern]) => pattern.test(signature)) ?? [];
  if (known === 'INVALID_DATA') return new RowError(message, { cause });
  const chosen = (known as ErrorCode | undefined) ?? (LOST.test(signature) ? 'UNAVAILABLE' : 'UNEXPECTED');
  return new FilesystemError(chosen, message, place);
}
