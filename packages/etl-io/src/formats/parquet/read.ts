import { ignore } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { placed, type RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { type Row, rowBuilder } from '../../contract/row.js';
import { assembler } from './assemble.js';
import { Cursor } from './cursor.js';
import { asDamage, ensure } from './damage.js';
import { type Decoder, decoderOf } from './decode-value.js';
import { columnOf, type Field, type Leaf, leavesOf } from './fields.js';
import { readFooter } from './footer.js';
import { pagesOf } from './pages.js';
import { type Range, readRanges } from './ranges.js';
import { type Group, planReading } from './read-plan.js';

const BATCH_ROWS = 2048;
const BATCH_BYTES = 1024 ** 2;

interface Reading {
  fields: Field[];
  decoders: Map<Leaf, Decoder>;
  build: (values: readonly unknown[]) => Row;
  context: ReadContext;
}

/** Reads the footer, and then the wanted columns of one row group after another. */
export async function* readParquet(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const file = await input.seekable();
  const footer = await readFooter(file, context);
  const fields = footer.fields.filter(({ name }) => context.wants(name));
  const decoders = new Map(fields.flatMap(leavesOf).map((leaf) => [leaf, decoderOf(leaf, context)]));
  const reading = { fields, decoders, build: rowBuilder(fields.map(({ name }) => name)), context };
  // All columns are named, so that a message about a missing one can say which there are.
  const heading = { columns: footer.fields.map(({ name }) => name), schema: { columns: footer.fields.map(columnOf) } };

  const lots = planReading(footer, fields, context.limits);
  if (lots.length === 0) yield { rows: [], ...heading };
  const fetch = (lot: Group[] = []): Promise<Map<Range, Buffer>> => {
    const ranges = lot.flatMap(({ chunks }) => chunks);
    const fetching = readRanges(file, footer.tail, ranges);
    // Nothing awaits a read ahead once the consumer has stopped.
    fetching.catch(ignore);
    return fetching;
  };
  let ahead: Promise<Map<Range, Buffer>> | undefined;
  for (const [index, lot] of lots.entries()) {
    const bytes = await (ahead ?? fetch(lot));
    ahead = undefined;
    for (const group of lot) {
      for (const batch of batchesOf(group, bytes, reading)) {
        yield { ...batch, ...heading };
        ahead ??= fetch(lots[index + 1]);
      }
    }
  }
}

function* batchesOf(group: Group, bytes: Map<Range, Buffer>, reading: Reading): Generator<RowBatch> {
  const { fields, decoders, build, context } = reading;
  const refused: RowError[] = [];
  const cursors = new Map(
    group.chunks.map((chunk) => {
      const { leaf, metadata } = chunk;
      const pages = pagesOf(bytes.get(chunk) as Buffer, metadata, leaf, decoders.get(leaf) as Decoder, context.limits);
      const refuse = (error: RowError): unknown => refused.push(placed(error, { column: leaf.path[0]?.name }));
      return [leaf, new Cursor(pages, leaf.definition, refuse)];
    }),
  );
  const cursorOf = (leaf: Leaf): Cursor => cursors.get(leaf) as Cursor;
  const takers = fields.map((field) => assembler(field, cursorOf, context));
  const { rowCount, rowsBefore, unpackedSize } = group;
  const batchSize = Math.min(BATCH_ROWS, Math.ceil((BATCH_BYTES * rowCount) / unpackedSize));
  const values: unknown[] = fields.map(() => null);

  for (let done = 0; done < rowCount;) {
    const batch: RowBatch = { rows: [] };
    let column = 0;
    try {
      for (const end = Math.min(rowCount, done + batchSize); done < end; done++) {
        for (column = 0; column < takers.length; column++) values[column] = (takers[column] as () => unknown)();
        if (refused.length === 0) batch.rows.push(build(values));
        else {
          const error = placed(refused[0] as RowError, { row: rowsBefore + done + 1, record: build(values) });
          (batch.broken ??= []).push({ index: batch.rows.length, error });
          refused.length = 0;
        }
      }
      for (column = 0; done === rowCount && column < fields.length; column++) {
        const isUsedUp = leavesOf(fields[column] as Field).every((leaf) => cursorOf(leaf).isAtEnd());
        ensure(isUsedUp, 'it has too many values');
      }
    } catch (error) {
      throw asDamage(error, `column ${shown(fields[column]?.name)} of row group ${group.number}`);
    }
    yield batch;
  }
}
