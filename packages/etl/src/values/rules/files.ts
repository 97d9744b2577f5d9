import type { Path, PathLike } from '@crossmount/filesystem';
import type { RunContext } from '../../contract/run-context.js';
import { shown } from '../shown.js';
import { textOf } from './text.js';

type Context = Pick<RunContext, 'table' | 'signal' | 'dryRun'>;

const SNIFFED_BYTES = 4100;
/** What many formats are packed in, so that the name says more. */
const CONTAINERS = ['application/zip', 'application/xml', 'application/x-cfb'];

/** Rows are data, so the files that they name have to be under a folder that the code names. */
function fileUnder(folder: PathLike, value: unknown, { table }: Context): Path {
  const base = table.resolve(folder);
  const path = base.join(textOf(value));
  if (path.key === base.key || !(base.key === '' || path.key.startsWith(`${base.key}/`)))
    throw new RangeError(`${shown(value)} is not a file under ${base.uri}`);
  return path;
}

export async function mimeType(folder: PathLike, value: unknown, context: Context): Promise<string> {
  const source = context.table.readFrom(fileUnder(folder, value, context), { signal: context.signal });
  const { fileTypeFromBuffer } = await import('file-type');
  const sniffed = (await fileTypeFromBuffer(await source.read({ length: SNIFFED_BYTES })).catch(() => undefined))?.mime;
  const named = (await source.status()).contentType?.replace(/;.*|^application\/octet-stream$/, '');
  return (sniffed && !CONTAINERS.includes(sniffed) ? sniffed : named || sniffed) ?? 'application/octet-stream';
}

export async function copyToUuid(
  { from, to, keepExtension }: { from: PathLike; to: PathLike; keepExtension?: boolean },
  value: unknown,
  context: Context,
): Promise<string> {
  const { table, signal } = context;
  const source = fileUnder(from, value, context);
  const name = crypto.randomUUID() + (keepExtension && source.extension ? `.${source.extension}` : '');
  if (context.dryRun) await table.readFrom(source, { signal }).read({ length: 1 });
  else await table.write(table.resolve(to).join(name), table.readFrom(source, { signal }), { signal });
  return name;
}
