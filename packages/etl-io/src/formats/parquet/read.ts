import { ignore } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { placed, type RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import type { Row } from '../../contract/row.js';
import { type BatchFacts, columnBatch } from '../../contract/vectors.js';
import { assembler } from './assemble.js';
import { Cursor } from './cursor.js';
import { asDamage, ensure } from './damage.js';
import { type Decoder, decoderOf } from './decode-value.js';
import { type Field, type Leaf, leavesOf, toldColumn } from './fields.js';
import { readFooter } from './footer.js';
import { unwrapped } from './kept.js';
import { pagesOf } from './pages.js';
import { type Range, readRanges } from './ranges.js';
import { type Group, planReading } from './read-plan.js';

const BATCH_ROWS = 2048;
const BATCH_BYTES = 1024 ** 2;

interface Reading {
  fields: Field[];
  decoders: Map<Leaf, Decoder>;
  names: string[];
  heading: BatchFacts;
  context: ReadContext;
}

/** Reads the footer, and then the wanted columns of one row group after another. */
export async function* readParquet(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const file = await input.seekable();
  const footer = await readFooter(file, context);
  const fields = footer.fields.filter(({ name }) => context.wants(name));
  const decoders = new Map(fields.flatMap(leavesOf).map((leaf) => [leaf, decoderOf(leaf, context)]));
  // All columns are named, so that a message about a missing one can say which there are.
  const columns = footer.fields.map((field) => toldColumn(field, context));
  const heading = { columns: columns.map(({ name }) => name), schema: { columns } };
  const reading = { fields, decoders, names: fields.map(({ name }) => name), heading, context };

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
        yield batch;
        ahead ??= fetch(lots[index + 1]);
      }
    }
  }
}

function* batchesOf(group: Group, bytes: Map<Range, Buffer>, reading: Reading): Generator<RowBatch> {
  const { fields, decoders, names, heading, context } = reading;
  /** The first refusal in each row of the batch. */
  const refused = new Map<number, RowError>();
  let row = 0;
  const cursors = new Map(
    group.chunks.map((chunk) => {
      const { leaf, metadata } = chunk;
      const pages = pagesOf(bytes.get(chunk) as Buffer, metadata, leaf, decoders.get(leaf) as Decoder, context.limits);
      const refuse = (error: RowError, index = row): void => {
        if (!refused.has(index)) refused.set(index, placed(error, { column: leaf.path[0]?.name }));
      };
      return [leaf, new Cursor(pages, leaf.definition, refuse)];
    }),
  );
  const cursorOf = (leaf: Leaf): Cursor => cursors.get(leaf) as Cursor;
  const fillers = fields.map((field): ((list: unknown[]) => void) => {
    if (field.kind === 'leaf' && field.scalar.kind !== 'json') return (list) => cursorOf(field).fill(list);
    const take = assembler(field, cursorOf, context);
    return (list) => {
      for (row = 0; row < list.length; row++) list[row] = unwrapped(list, row, take());
    };
  });
  const { rowCount, rowsBefore, unpackedSize } = group;
  const batchSize = Math.min(BATCH_ROWS, Math.ceil((BATCH_BYTES * rowCount) / unpackedSize));

  for (let done = 0; done < rowCount; done += batchSize) {
    const length = Math.min(batchSize, rowCount - done);
    const values = fields.map((field, column) => {
      try {
        const texts = context.prefersColumns && field.kind === 'leaf' ? cursorOf(field).takeTexts(length) : undefined;
        const list = new Array<unknown>(texts ? 0 : length);
        fillers[column]?.(list);
        if (done + length === rowCount)
          for (const leaf of leavesOf(field)) ensure(cursorOf(leaf).isAtEnd(), 'it has too many values');
        return texts ?? list;
      } catch (error) {
        throw asDamage(error, `column ${shown(field.name)} of row group ${group.number}`);
      }
    });
    const batch = columnBatch({ names, values, length }, heading);
    yield refused.size === 0 ? batch : { ...heading, ...setApart(batch.rows, refused, rowsBefore + done) };
    refused.clear();
  }
}

function setApart(all: readonly Row[], refused: ReadonlyMap<number, RowError>, rowsBefore: number): RowBatch {
  const [rows, broken] = [[] as Row[], [] as NonNullable<RowBatch['broken']>];
  for (const [index, record] of all.entries()) {
    const error = refused.get(index);
    if (error) broken.push({ index: rows.length, error: placed(error, { row: rowsBefore + index + 1, record }) });
    else rows.push(record);
  }
  return { rows, broken };
}
