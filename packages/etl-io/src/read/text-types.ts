import { ignore } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { limitsOf } from '../contract/limits.js';
import type { MatchOptions } from '../contract/options.js';
import { isRecord } from '../contract/row.js';
import { batchesOf, type Rows } from '../contract/row-stream.js';
import type { Column, Schema, ValueType } from '../contract/schema.js';
import { lengthOf } from '../contract/vectors.js';
import type { Findings } from '../schema/candidates.js';
import { Shape } from '../schema/shape.js';
import { AS_WRITTEN, Reading } from '../schema/reading.js';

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
  const survey = new TextSurvey(options);
  const areText: boolean[] = [];
  for (const rows of sources) areText.push(await addText(survey, rows));
  return { ...survey.types(), areText };
}

async function addText(survey: TextSurvey, rows: Rows): Promise<boolean> {
  let isText = false;
  for await (const batch of batchesOf(rows)) {
    if (!batch.isAllText && lengthOf(batch) > 0) return false;
    if (!batch.isAllText) continue;
    survey.add(batch);
    isText = true;
  }
  return isText;
}

/** Finds the types that all the values of some batches of text fit. */
export class TextSurvey {
  readonly root: Shape;
  readonly #nested: Shape;
  /** What the files have said of their marks. Where they differ, one file's numbers show nothing of another's. */
  readonly #dialects = new Set<boolean>();

  /** Numbers with up to `exactDecimals` after the point are decimals, even if floats would print the same. */
  constructor(
    private readonly options: MatchOptions,
    private readonly exactDecimals = 0,
  ) {
    const reading = new Reading({ ...options, ...AS_WRITTEN }, limitsOf(), ignore);
    [this.root, this.#nested] = [new Shape(reading), new Shape(reading)];
  }

  add(batch: RowBatch): void {
    this.root.addBatch(batch);
    if (lengthOf(batch) > 0) this.#dialects.add(batch.mayUseDecimalComma ?? false);
    if (!batch.mayHaveMoreColumns) return;
    for (const row of batch.rows)
      for (const [name, value] of Object.entries(row))
        if (typeof value === 'object') addLeaves(this.#nested.field(name), value);
  }

  types(): Omit<TextTypes, 'areText'> {
    const found = this.root
      .columns()
      .map((column) => ({ column, shape: (isNested(column) ? this.#nested : this.root).field(column.name) }));
    const marks = [...new Set(found.flatMap(({ column, shape }) => marksOf(column, shape)))];
    const columns = found.map(({ column, shape }) => ({ name: column.name, ...this.#settled(column, shape, marks) }));
    // A second reading would not see a late value that settles the mark, so it is told.
    return {
      schema: { columns },
      decimalMark: this.options.decimalMark ?? (marks.length === 1 ? marks[0] : undefined),
    };
  }

  #settled(type: ValueType, shape: Shape, marks: readonly string[]): ValueType {
    if (type.type === 'list') return { ...type, of: this.#settled(type.of, shape, marks) };
    if (type.type === 'map') return { ...type, of: allText(type.of) };
    if (type.type === 'structure') {
      const member = (each: Column): Column => ({
        name: each.name,
        ...this.#settled(each, shape.field(each.name), marks),
      });
      return { ...type, columns: type.columns.map(member) };
    }
    if (type.type === 'json') return type;
    const asDecimal = this.exactDecimals > 0 ? shape.findings('decimal') : undefined;
    const isShort = type.type === 'float' && asDecimal?.isCanonical && asDecimal.fraction <= this.exactDecimals;
    const chosen: ValueType = isShort || shape.findings(type.type)?.exceeds64Bits ? { ...type, type: 'decimal' } : type;
    const findings = shape.findings(chosen.type, chosen.format);
    const { decimalMark } = this.options;
    const areMixed = this.#dialects.size > 1 && decimalMark === undefined;
    const isInDoubt =
      findings?.needsMark && (areMixed || marks.some((mark) => mark !== (findings.mark ?? decimalMark ?? '.')));
    return findings && !isInDoubt ? sized(chosen, findings) : asText(type);
  }
}

const isNested = ({ type }: ValueType): boolean => ['list', 'map', 'structure'].includes(type);

/** Adds the text within lists and objects, as XML has it, by its path of names alone. */
function addLeaves(shape: Shape, value: unknown): void {
  if (Array.isArray(value)) for (const item of value) addLeaves(shape, item);
  else if (isRecord(value)) for (const [name, item] of Object.entries(value)) addLeaves(shape.field(name), item);
  else shape.add(value);
}

function marksOf(type: ValueType, shape: Shape): NonNullable<Findings['mark']>[] {
  if (type.type === 'list') return marksOf(type.of, shape);
  if (type.type === 'structure') return type.columns.flatMap((each) => marksOf(each, shape.field(each.name)));
  return [shape.findings(type.type)?.mark ?? []].flat();
}

const asText = ({ nullable }: ValueType): ValueType => ({ type: 'string', nullable });

/** The same lists and objects, with text for every value in them. */
function allText(type: ValueType): ValueType {
  if (type.type === 'list' || type.type === 'map') return { ...type, of: allText(type.of) };
  if (type.type !== 'structure') return type.type === 'json' ? type : asText(type);
  return { ...type, columns: type.columns.map((each) => ({ name: each.name, ...allText(each) })) };
}

function sized(column: ValueType, { whole, fraction, lastDoubt }: Findings): ValueType {
  if (column.type === 'decimal') {
    const precision = PRECISIONS.find((digits) => whole + fraction <= digits);
    return precision ? { ...column, metadata: { precision, scale: fraction } } : asText(column);
  }
  if (column.type === 'time') return fraction > TIME_DIGITS ? asText(column) : column;
  // With no format to hold the order of day and month, a second reading could take the other.
  return column.type.startsWith('date') && lastDoubt >= ROWS_LEARNT_FROM ? asText(column) : column;
}
