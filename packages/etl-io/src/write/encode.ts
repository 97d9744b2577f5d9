import { invalid, throwIfAborted, unsupported } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import type { RowError, SourcePlace } from '../contract/errors.js';
import type { WriteContext } from '../contract/format.js';
import { limitsOf } from '../contract/limits.js';
import { FINE_TIME_WARNING } from '../contract/originals.js';
import { batchesOf, type RowSource } from '../contract/row-stream.js';
import { warner } from '../contract/warner.js';
import type { EncodeOptions } from '../contract/write-options.js';
import { checkOptions, requireKinds } from '../formats/check-options.js';
import { findFormat, type FormatThatCan } from '../formats/registry.js';
import { compressor } from '../packing/compression.js';
import { type Compression, type Naming, namingOfOption } from '../packing/naming.js';
import { shaped } from '../schema/shape-batches.js';
import { untilAborted } from '../support/until-aborted.js';
import { requireWellFormed } from '../text/utf8-builder.js';

/** Hears of a row that the schema refuses. The row is left out, unless this throws. */
export type OnRefused = (error: RowError, source: SourcePlace | undefined) => unknown;

/** Applies `schema` and `columns` to rows on their way out. By default the first that is refused ends the write. */
export async function* prepareRows(
  source: AsyncIterable<RowBatch>,
  options: EncodeOptions,
  warn: (message: string) => void,
  onRefused?: OnRefused,
): AsyncGenerator<RowBatch> {
  const context = {
    // These say how values are written. Taken for how they are read, a comma would turn "1.500" into 1500.
    options: {
      ...options,
      dateFormat: undefined,
      decimalMark: options.decimalMark === '.' ? ('.' as const) : undefined,
    },
    limits: limitsOf(),
    warn: (message: string) => void (message === FINE_TIME_WARNING || warn(message)),
  };
  for await (const batch of shaped(untilAborted(source, options.signal), context, 'write')) {
    throwIfAborted(options.signal);
    for (const { error, source } of batch.broken ?? []) {
      if (!onRefused) throw error;
      await onRefused(error, source);
    }
    yield batch;
  }
}

/** Refuses a packing that is only read. */
export function requireWritable(naming: Naming): Naming {
  const { archive, compression } = naming;
  if (archive === 'tar') throw unsupported('a tar is only read; write .zip, .zst or .gz instead');
  if (archive && compression) throw unsupported('a zip is packed already; end the name with .zip');
  compressor(compression);
  return naming;
}

/** A file's bytes in a format, compressed or not. */
export async function* encodeBatches(
  batches: AsyncIterable<RowBatch>,
  format: FormatThatCan<'write'>,
  context: WriteContext,
  compression: Compression | undefined,
): AsyncGenerator<Uint8Array, void> {
  if (![undefined, '\n', '\r\n'].includes(context.options.lineEnd)) throw invalid('lineEnd is \\n or \\r\\n');
  yield* compressor(compression)(toBytes(format.write(batches, context)));
}

async function* toBytes(chunks: AsyncIterable<string | Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    if (chunk.length > 0) yield typeof chunk === 'string' ? Buffer.from(requireWellFormed(chunk)) : chunk;
  }
}

/**
 * Rows as a stream of bytes, in the format that the options name, such as `ndjson` or `csv.gz`.
 *
 * @example
 * ```ts
 * for await (const bytes of encodeRows(rows, { format: 'ndjson' })) process.stdout.write(bytes);
 * ```
 */
export async function* encodeRows(
  rows: RowSource,
  options: EncodeOptions & { format: string },
): AsyncIterable<Uint8Array> {
  requireKinds('write', options);
  const { archive, compression } = requireWritable(namingOfOption(options.format));
  if (archive)
    throw invalid('a zip is written only to a file, not to a stream; use writeRows, or compress with .gz or .zst');
  const format = findFormat('write', options.format, '');
  checkOptions('write', options, format);
  const warn = warner(options, undefined);
  yield* encodeBatches(prepareRows(batchesOf(rows), options, warn), format, { options, warn }, compression);
}

/**
 * Rows as the bytes of a CSV file.
 *
 * @example
 * ```ts
 * for await (const bytes of writeCsv(rows, { delimiter: ';' })) process.stdout.write(bytes);
 * ```
 */
export const writeCsv = (rows: RowSource, options: EncodeOptions = {}): AsyncIterable<Uint8Array> =>
  encodeRows(rows, { ...options, format: 'csv' });

/**
 * Rows as the bytes of a JSON list.
 *
 * @example
 * ```ts
 * for await (const bytes of writeJson(rows, { columns: ['id', 'total'] })) process.stdout.write(bytes);
 * ```
 */
export const writeJson = (rows: RowSource, options: EncodeOptions = {}): AsyncIterable<Uint8Array> =>
  encodeRows(rows, { ...options, format: 'json' });
