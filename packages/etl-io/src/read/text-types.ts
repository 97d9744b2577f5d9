import { limitsOf } from '../contract/limits.js';
import type { MatchOptions } from '../contract/options.js';
import { batchesOf, type Rows } from '../contract/row-stream.js';
import type { Column, Schema } from '../contract/schema.js';
import { lengthOf } from '../contract/vectors.js';
import { type Findings, Shape } from '../schema/infer.js';
import { Reading } from '../schema/reading.js';

/** The rows from which matching is sure to learn a column's spelling. */
const ROWS_LEARNT_FROM = 1000;
/** The digits of a decimal of 64 bits, and the most that readers of Parquet commonly take. */
const PRECISIONS = [18, 38];
const TIME_DIGITS = 6;

/** The options with which every row of some sources can be read again, typed. */
export interface TextTypes extends Pick<MatchOptions, 'decimalMark'> {
  schema: Schema;
  /** For each source, whether they apply to it: its values are all text. */
  areText: boolean[];
}

/** Infers one schema from all the rows of the sources that hold only text. It is sized so that every value fits. */
export async function inferTextTypes(sources: readonly Rows[], options: MatchOptions): Promise<TextTypes> {
  const root = new Shape(new Reading(options, limitsOf(), () => undefined));
  const areText: boolean[] = [];
  for (const rows of sources) areText.push(await addText(root, rows));

  const found = root.columns().map((column) => ({ column, shape: root.field(column.name) }));
  const marks = new Set(found.flatMap(({ column, shape }) => shape.findings(column.type)?.mark ?? []));
  const columns = found.map(({ column, shape }) => {
    const isWide = shape.findings(column.type)?.exceeds64Bits;
    const chosen: Column = isWide ? { ...column, type: 'decimal' } : column;
    const findings = shape.findings(chosen.type, chosen.format);
    const isInDoubt =
      findings?.needsMark && [...marks].some((mark) => mark !== (findings.mark ?? options.decimalMark ?? '.'));
    return findings && !isInDoubt ? sized(chosen, findings) : asText(column);
  });
  // A second reading would not see a late value that settles the mark, so it is told.
  const decimalMark = options.decimalMark ?? (marks.size === 1 ? [...marks][0] : undefined);
  return { schema: { columns }, decimalMark, areText };
}

async function addText(root: Shape, rows: Rows): Promise<boolean> {
  let isText = false;
  for await (const batch of batchesOf(rows)) {
    if (!batch.isAllText && lengthOf(batch) > 0) return false;
    if (!batch.isAllText) continue;
    root.addBatch(batch);
    isText = true;
  }
  return isText;
}

const asText = ({ name, nullable }: Column): Column => ({ name, type: 'string', nullable });

function sized(column: Column, { whole, fraction, lastDoubt }: Findings): Column {
  if (column.type === 'decimal') {
    const precision = PRECISIONS.find((digits) => whole + fraction <= digits);
    return precision ? { ...column, metadata: { precision, scale: fraction } } : asText(column);
  }
  if (column.type === 'time') return fraction > TIME_DIGITS ? asText(column) : column;
  // With no format to hold the order of day and month, a second reading could take the other.
  return column.type.startsWith('date') && lastDoubt >= ROWS_LEARNT_FROM ? asText(column) : column;
}
