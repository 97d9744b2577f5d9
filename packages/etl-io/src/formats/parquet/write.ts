import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { RowError, shown } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import type { SeekableInput } from '../../contract/input.js';
import { release } from '../../support/peek.js';
import { type Table, withTable } from '../../table/settle-columns.js';
import { type Codec, loadCodec } from './codecs.js';
import { schemaElements } from './elements.js';
import { encodeFooter, fileEnd, MAGIC } from './footer-bytes.js';
import { type Footer, readFooter } from './footer.js';
import { GroupWriter } from './group-writer.js';
import { ColumnPlanner } from './plan-columns.js';
import { Spool } from './spool.js';
import { storeSchema } from './stored-schema.js';

interface Existing {
  file: SeekableInput;
  footer: Footer;
}

/** Gives a Parquet file row group by row group. With an existing file, that is the start of it. */
export async function* writeParquet(
  batches: AsyncIterable<RowBatch>,
  context: WriteContext,
): AsyncIterable<Uint8Array> {
  const { codec, existing } = await prepare(context).catch(async (error: unknown) => {
    await release(batches);
    throw error;
  });
  const fixed = existing?.footer.fields.map(({ name }) => name);
  yield* withTable(batches, fixed, (table) => {
    const planner = new ColumnPlanner(table, context, codec);
    return existing ? append(table, planner, existing, context) : create(table, planner, context);
  });
}

async function prepare(context: WriteContext): Promise<{ codec: Codec; existing: Existing | undefined }> {
  const { compression, rowGroupSize } = context.options;
  if (rowGroupSize !== undefined && !(Number.isSafeInteger(rowGroupSize) && rowGroupSize > 0))
    throw invalid(`rowGroupSize (--row-group-size) must be a whole number above 0, not ${shown(rowGroupSize)}`);
  return { codec: await loadCodec(compression), existing: await appendable(context) };
}

async function* create(table: Table, planner: ColumnPlanner, { options }: WriteContext): AsyncGenerator<Uint8Array> {
  const spool = new Spool();
  try {
    const { columns, mayWiden } = planner.forCreating(spool);
    const writer = new GroupWriter(columns, { offset: MAGIC.length, rowGroupSize: options.rowGroupSize, mayWiden });
    yield Buffer.from(MAGIC);
    yield* writer.write(table.batches);
    const types = columns.map(({ column }) => column);
    yield fileEnd(encodeFooter(schemaElements(types), writer.groups, [storeSchema(types)]));
  } finally {
    await spool.close();
  }
}

async function* append(
  table: Table,
  planner: ColumnPlanner,
  { file, footer }: Existing,
  { options: { rowGroupSize } }: WriteContext,
): AsyncGenerator<Uint8Array> {
  const columns = planner.forAppending(footer.fields);
  const writer = new GroupWriter(columns, { offset: footer.start, rowGroupSize, mayWiden: false });
  yield* file.chunks(0, footer.start);
  yield* writer.write(table.batches);
  yield fileEnd(footer.bytes, encodeFooter(footer.metadata.schema, writer.groups));
}

/** The file to append to, unless there is none or it has neither columns nor rows. */
async function appendable({ existing }: WriteContext): Promise<Existing | undefined> {
  if (!existing) return undefined;
  const file = await existing.input.seekable();
  const footer = await readFooter(file, existing.context);
  const { row_groups: groups, key_value_metadata: entries } = footer.metadata;
  const refuse = (reason: string): RowError =>
    new RowError(`rows cannot be appended to a Parquet file ${reason}; write them to a new file`);
  const chunks = groups.flatMap(({ columns }) => columns);
  if (chunks.some((chunk) => chunk.crypto_metadata)) throw refuse('that is encrypted');
  if (chunks.some((chunk) => chunk.file_path)) throw refuse('whose data is in other files');
  if (entries?.some(({ key }) => key === 'geo')) throw refuse('with GeoParquet metadata, whose bounds would be wrong');
  return footer.fields.length === 0 && groups.length === 0 ? undefined : { file, footer };
}
