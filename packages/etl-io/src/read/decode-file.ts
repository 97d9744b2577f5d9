import type { RowBatch } from '../contract/batch.js';
import type { FileOptions } from '../contract/options.js';
import type { DecodeOptions } from '../contract/read-options.js';
import { checkOptions } from '../formats/check-options.js';
import { findFormat, formatOfName } from '../formats/registry.js';
import { namingOf, namingOfOption } from '../packing/naming.js';
import { readContext } from './context.js';
import { Inputs, type Stored } from './inputs.js';
import { addPartitions } from './partitions.js';
import { refine } from './refine.js';

/** One file's rows, unpacked, parsed and then refined. */
export async function* decodeFile(
  stored: Stored,
  { member, ...options }: DecodeOptions & FileOptions,
  {
    partitions = {},
    onIdle,
  }: { partitions?: Readonly<Record<string, string | null>>; onIdle?: (message: string) => void } = {},
): AsyncGenerator<RowBatch, void> {
  const context = readContext({ ...options, encoding: options.encoding ?? stored.encoding }, stored.uri);
  const inputs = new Inputs(context.limits);
  const isPacked = ({ name }: Stored, packing: 'gzip' | 'zip'): boolean =>
    namingOf(name).packing === packing || namingOfOption(options.format).packing === packing;
  async function* parsed(): AsyncGenerator<RowBatch, void> {
    let file = stored;
    if (member !== undefined || isPacked(file, 'zip')) {
      const { openMember } = await import('../packing/zip/member.js');
      file = {
        uri: file.uri,
        ...(await openMember(await inputs.open(file, false).seekable(), member, context.limits)),
      };
    }
    const named = options.format?.toLowerCase() === 'zip' ? undefined : options.format;
    // Spreadsheets save tables as .txt, and lines have no use for a separator.
    const isTable = options.delimiter !== undefined && formatOfName(file.name)?.name === 'text';
    const hasWidths = options.widths !== undefined && (formatOfName(file.name)?.name ?? 'text') === 'text';
    const format = findFormat('read', named ?? (isTable ? 'csv' : hasWidths ? 'fixed-width' : undefined), file.name);
    checkOptions('read', options, format, onIdle);
    yield* format.read(inputs.open(file, isPacked(file, 'gzip')), context);
  }
  try {
    yield* refine(
      Object.keys(partitions).length > 0 ? addPartitions(parsed(), partitions) : parsed(),
      context,
      stored.uri,
    );
  } finally {
    await inputs.close();
  }
}
