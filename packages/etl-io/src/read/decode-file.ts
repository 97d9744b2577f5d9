import { unsupported } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { shown } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import type { FileOptions } from '../contract/options.js';
import type { DecodeOptions } from '../contract/read-options.js';
import { amended } from '../contract/vectors.js';
import { checkOptions } from '../formats/check-options.js';
import { findFormat, formatOfName } from '../formats/registry.js';
import { namingOf, namingOfOption } from '../packing/naming.js';
import { readContext } from './context.js';
import { Inputs, type Stored } from './inputs.js';
import { addPartitions } from './partitions.js';
import { refine } from './refine.js';

type Options = DecodeOptions & FileOptions;

interface Setting {
  partitions?: Readonly<Record<string, string | null>>;
  /** Hears of an option that the format has no use for, which is otherwise an error. */
  onIdle?: (message: string) => void;
}

/** One file's rows, or those of an archive's members, unpacked, parsed and then refined. */
export async function* decodeFile(
  stored: Stored,
  { member, ...options }: Options,
  setting: Setting = {},
): AsyncGenerator<RowBatch, void> {
  const contextOf = (uri: string | undefined): ReadContext =>
    readContext({ ...options, encoding: options.encoding ?? stored.encoding }, uri);
  const context = contextOf(stored.uri);
  const [byName, byOption] = [namingOf(stored.name), namingOfOption(options.format)];
  const { archive, compression } = byOption.archive ? byOption : byName;
  if (member === undefined && !archive) return yield* decodeOne(stored, options, context, setting);

  const { membersOf } = await import('./members.js');
  // In `csv.tar.gz`, all but `csv` is about the archive.
  const format = byOption.archive ? byOption.extension || undefined : options.format;
  const formats = new Set<string>();
  for await (const file of membersOf(stored, { archive, compression }, member, context)) {
    if (!file.isMatch) {
      yield* decodeOne(file, { ...options, format }, context, setting);
      continue;
    }
    const own = format ?? formatOfName(file.name)?.name;
    if (own !== undefined && !formats.has(own) && formats.add(own).size > 1)
      context.warn(`the members differ in format, and ${shown(file.name)} is read as ${own}`);
    const onIdle = setting.onIdle ?? (format === undefined ? context.warn : undefined);
    // The next member may have other types.
    for await (const batch of decodeOne(file, { ...options, format }, contextOf(file.uri), { ...setting, onIdle }))
      yield amended(batch, { isTentative: true });
  }
}

async function* decodeOne(
  file: Stored,
  options: Options,
  context: ReadContext,
  { partitions = {}, onIdle }: Setting,
): AsyncGenerator<RowBatch, void> {
  const inputs = new Inputs(context.limits);
  async function* parsed(): AsyncGenerator<RowBatch, void> {
    const { archive, compression = namingOfOption(options.format).compression } = namingOf(file.name);
    // A workbook is a zip.
    if (archive === 'tar' || (archive && options.format === undefined))
      throw unsupported(`the member ${shown(file.name)} is itself a ${archive}; unpack it first`);
    // Spreadsheets save tables as .txt, and lines have no use for a separator.
    const isTable = options.delimiter !== undefined && formatOfName(file.name)?.name === 'text';
    const hasWidths = options.widths !== undefined && (formatOfName(file.name)?.name ?? 'text') === 'text';
    const implied = isTable ? 'csv' : hasWidths ? 'fixed-width' : undefined;
    const format = findFormat('read', options.format ?? implied, file.name);
    checkOptions('read', options, format, onIdle);
    yield* format.read(inputs.open(file, compression), context);
  }
  try {
    yield* refine(
      Object.keys(partitions).length > 0 ? addPartitions(parsed(), partitions) : parsed(),
      context,
      file.uri,
    );
  } finally {
    await inputs.close();
  }
}
