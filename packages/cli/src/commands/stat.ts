import { FilesystemError } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../arguments.js';
import { resolveArgument } from '../common/patterns.js';
import { formatSize, formatTime, jsonLine, printable } from '../output/format.js';
import type { Session } from '../session/session.js';

const LABELS = {
  contentType: 'Content-Type',
  cacheControl: 'Cache-Control',
  contentEncoding: 'Content-Encoding',
  contentDisposition: 'Content-Disposition',
  contentLanguage: 'Content-Language',
  storageClass: 'Storage class',
  acl: 'ACL',
  sse: 'Encryption',
  sseKmsKey: 'KMS key',
};

export function addStat(program: Command, session: Session): void {
  const command = program
    .command('stat')
    .description('show the size, time and attributes of one file or directory')
    .argument('<uri>', 'a file or directory')
    .addOption(formatOption('one object: uri, protocol, path, type, size, modified, etag and the attributes'))
    .action((uri: string, { format }: { format: Format }) => stat(session, uri, format));
  withExamples(command, 'fs stat s3://acme/orders.csv', 'fs stat --format=json az://archive/orders.csv');
}

async function stat(session: Session, argument: string, format: Format): Promise<void> {
  const { terminal, signal } = session;
  const table = await session.table();
  const status = await table.status(argument, { signal, acl: true });
  if (!status) {
    const { uri, isPattern } = resolveArgument(table, argument);
    const reason = isPattern
      ? 'stat takes one path, not a pattern; use ls for its matches'
      : 'no such file or directory';
    throw new FilesystemError(isPattern ? 'INVALID_PATH' : 'NOT_FOUND', reason, { operation: 'status', uri });
  }
  const { path, type, size, modified, etag, contentType, metadata, ...attributes } = status;
  const place = { uri: path.uri, protocol: path.protocol, path: `/${path.key}` };
  if (format === 'json')
    return terminal.write(jsonLine({ ...place, type, size, modified, etag, contentType, metadata, ...attributes }));
  const fields = {
    URI: place.uri,
    Protocol: place.protocol,
    Path: place.path,
    Type: type,
    Size: type === 'directory' ? '-' : formatSize(size),
    Modified: formatTime(modified),
  };
  const stored = [
    ...Object.entries(LABELS).map(([name, label]) => [label, status[name as keyof typeof LABELS]] as const),
    ...Object.entries(metadata ?? {}).map(([name, value]) => ['Metadata', `${name}=${value}`] as const),
  ];
  for (const [label, value] of Object.entries(fields)) await terminal.write(`${label.padEnd(10)}${printable(value)}\n`);
  for (const [label, value] of stored) if (value) await terminal.write(`${label.padEnd(21)}${printable(value)}\n`);
}
