import { type Download, FilesystemError } from '@crossmount/filesystem';
import { invalid, located, requireInteger } from '@crossmount/filesystem/support';
import { type OpenUrl, openUrl } from '@crossmount/fs-http/support';
import { buffer } from 'node:stream/consumers';
import type { SeekableInput } from '../contract/input.js';
import type { HttpOptions } from '../contract/read-options.js';
import { formatOfName } from '../formats/registry.js';
import { namingOf } from '../packing/naming.js';
import type { Stored } from './inputs.js';

const MEDIA_TYPES: [RegExp, string][] = [
  [/ndjson|jsonl/, 'ndjson'],
  [/json/, 'json'],
  [/csv/, 'csv'],
  [/tab-separated/, 'tsv'],
  [/yaml/, 'yaml'],
  [/spreadsheetml/, 'xlsx'],
  [/parquet/, 'parquet'],
  [/\/zip/, 'zip'],
  [/\/x-g?tar/, 'tar'],
  [/(?:\/|(?<!xhtml)\+)xml\b/, 'xml'],
];
/** A smaller file is on its way before a request for a range would be answered. */
const SMALLEST_IN_RANGES = 1024 ** 2;

/** Starts a GET. Its `uri` has no credentials and no query, either of which may be a secret. */
export async function download(
  address: string | URL,
  { signal, headers, timeout = 60, retries = 3 }: HttpOptions & { signal?: AbortSignal },
): Promise<Stored & { close(): Promise<void> }> {
  requireInteger('retries', retries, 0);
  if (!(timeout > 0)) throw invalid('timeout must be a number of seconds above 0');
  const url = URL.parse(String(address));
  if (!url) throw invalid('the source is not a valid URL');
  const uri = url.origin + url.pathname;
  const opened = await openUrl(url, { signal, headers, timeout, retries }).catch((error: unknown) => {
    throw located(error, 'read', uri);
  });
  const { entry } = opened;
  const close = async (): Promise<void> => opened.close();
  const type = entry.contentType?.toLowerCase() ?? '';
  if (type.startsWith('text/html') && namingOf(url.pathname).extension !== 'html') {
    await close();
    const reason = 'the server sent a web page, such as one to log in on, in place of data';
    throw new FilesystemError('INVALID_DATA', reason, { operation: 'read', uri });
  }
  const hasRanges = !entry.sequential && entry.size >= SMALLEST_IN_RANGES;
  return {
    ...{ uri, close, name: nameOf(opened, url, type), encoding: /charset="?([\w-]+)/.exec(type)?.[1] },
    chunks: () => bytesOf(uri, async () => opened),
    seekable: hasRanges ? () => close().then(() => inRanges(opened, uri)) : undefined,
  };
}

function nameOf({ reply }: OpenUrl, url: URL, type: string): string {
  const attached = /filename="?([^";]+)/i.exec(reply.headers.get('content-disposition') ?? '')?.[1];
  const byName = [attached ?? '', url.pathname, reply.url.pathname].find(
    (name) => formatOfName(name) ?? namingOf(name).archive ?? namingOf(name).compression,
  );
  return byName ?? `download.${MEDIA_TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? ''}`;
}

function inRanges(opened: OpenUrl, uri: string): SeekableInput {
  async function* chunks(offset: number, most: number): AsyncGenerator<Uint8Array> {
    const length = Math.min(most, opened.entry.size - offset);
    if (length > 0) yield* bytesOf(uri, () => opened.readRange({ offset, length }));
  }
  return { size: opened.entry.size, chunks, read: (offset, length) => buffer(chunks(offset, length)) };
}

async function* bytesOf(uri: string, open: () => Promise<Download>): AsyncGenerator<Uint8Array> {
  let opened: Download | undefined;
  try {
    yield* (opened = await open()).body;
  } catch (error) {
    throw located(error, 'read', uri);
  } finally {
    await opened?.close();
  }
}
