import type { RowBatch } from '../../contract/batch.js';
import { RowError } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import type { SeekableInput } from '../../contract/input.js';
import { limitsOf } from '../../contract/limits.js';
import { valueReader } from '../../contract/row.js';
import type { Column } from '../../contract/schema.js';
import { release } from '../../support/peek.js';
import { type Table, withTable } from '../../table/settle-columns.js';
import { completeType, inferLateType, inferType, isPresent } from './choose-types.js';
import { schemaElements } from './elements.js';
import { type Field, fieldsOf, type Leaf } from './fields.js';
import { encodeFooter, fileEnd, MAGIC } from './footer-bytes.js';
import { type Footer, readFooter } from './footer.js';
import { GroupWriter } from './group-writer.js';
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
  const existing = await appendable(context).catch(async (error: unknown) => {
    await release(batches);
    throw error;
  });
  const fixed = existing?.footer.fields.map(({ name }) => name);
  yield* withTable(batches, fixed, (table) => (existing ? append(table, existing, context) : create(table, context)));
}

async function* create(table: Table, { options }: WriteContext): AsyncGenerator<Uint8Array> {
  const declared = new Map(table.schema?.columns.map((column) => [column.name, column]));
  /** The columns that have had only nulls, by position. They are text unless a value says otherwise. */
  const untyped = new Map<number, string>();
  const columns = table.columns.map((name, index): Column => {
    const values = table.sample.map(valueReader(name));
    const type = declared.get(name);
    if (type) return { ...completeType(type, values, name), name };
    if (values.some(isPresent)) return { name, ...inferType(values) };
    untyped.set(index, name);
    return { name, type: 'string', nullable: true };
  });
  const writer = new GroupWriter(fieldsFor(columns), {
    offset: MAGIC.length,
    timeZone: options.timeZone,
    declared: new Set(declared.keys()),
    fix: 'give a schema (--schema) whose type for the column holds all its values',
  });

  yield Buffer.from(MAGIC);
  for await (const { rows } of table.batches) {
    for (const [index, name] of untyped) {
      const values = rows.map(valueReader(name));
      if (!values.some(isPresent)) continue;
      const column = (columns[index] = { name, ...inferLateType(values) });
      writer.retype(index, fieldsFor([column])[0] as Leaf);
      untyped.delete(index);
    }
    yield* writer.write(rows);
  }
  yield* writer.flush();
  yield fileEnd(encodeFooter(schemaElements(columns), writer.groups, [storeSchema(columns)]));
}

async function* append(
  table: Table,
  { file, footer }: Existing,
  { options }: WriteContext,
): AsyncGenerator<Uint8Array> {
  const writer = new GroupWriter(footer.fields, {
    offset: footer.start,
    timeZone: options.timeZone,
    declared: new Set(table.schema?.columns.map(({ name }) => name)),
    fix: "give a schema (--schema) that converts it to the file's type, or write the rows to a new file",
  });
  yield* file.chunks(0, footer.start);
  for await (const { rows } of table.batches) yield* writer.write(rows);
  yield* writer.flush();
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

function fieldsFor(columns: readonly Column[]): Field[] {
  return fieldsOf(schemaElements(columns), columns, limitsOf({ columns: Infinity, nesting: Infinity }));
}
