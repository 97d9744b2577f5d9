import {
  amended,
  batchesOf,
  type Column,
  columnBatch,
  listOf,
  type MatchOptions,
  refineRows,
  type RowBatch,
  type RowFacts,
  RowStream,
  type Shape,
  shown,
  sizesOf,
  TextSurvey,
  valueSurvey,
  type Vector,
} from '@crossmount/etl-io';
import { MOST_DIGITS } from '../engine/spelling.js';

/** Amounts, prices and rates have no more decimals. Longer fractions are measurements, and stay floats. */
const EXACT_DECIMALS = 9;
/** With more decimals, the product of two 18-digit decimals would soon overflow. */
const NARROW_DECIMALS = 4;
/** After so many values of one type, a text looks like a mistake. */
const TELLING_COUNT = 10;

export interface TypingOptions extends Omit<MatchOptions, 'strict'> {
  /** Outside files of text, no text is taken for a date or the like. */
  keepsText?: boolean;
}

/** Finds the types of a source's columns that have none told, from all their values, by the rules of `fs schema`. */
export class Typing {
  readonly #text: TextSurvey;
  readonly #values: Shape;
  #textTypes: ReturnType<TextSurvey['types']> | undefined;
  #mayUseDecimalComma = false;

  constructor(
    private readonly options: TypingOptions,
    private readonly warn: (column: string, message: string) => void,
  ) {
    this.#text = new TextSurvey({ ...options, keepsText: false } as MatchOptions, EXACT_DECIMALS);
    this.#values = valueSurvey(options);
  }

  /** Takes in some columns of a file of text. */
  addText(batch: RowBatch, names: readonly string[]): void {
    this.#mayUseDecimalComma ||= batch.mayUseDecimalComma ?? false;
    if (batch.mayHaveMoreColumns || !batch.columns) return this.#text.add(batch);
    this.#text.add(amended(batch, { columns: names.filter((name) => !this.#text.root.field(name).isText) }));
  }

  /** With `fromText`, the column is typed like one of a file of text, if it turns out to hold nothing else. */
  addValues(name: string, values: Vector, fromText: RowFacts['fromText']): void {
    const shape = this.#values.field(name);
    for (const value of listOf(values)) shape.add(value);
    if (!fromText || !this.holdsOnlyText(name)) return;
    const names = [name];
    this.addText(
      columnBatch({ names, values: [values], length: values.length }, { ...fromText, columns: names, isAllText: true }),
      names,
    );
  }

  holdsOnlyText(name: string): boolean {
    return [...this.#values.field(name).kinds].every((kind) => kind === 'string');
  }

  /** Whether the decimal marks of columns that it has not seen could change a type. */
  isInDoubt(): boolean {
    return this.#text.root.columns().some(({ name }) => this.#text.root.field(name).isInDoubt);
  }

  isBlankText(name: string): boolean {
    return this.#text.root.field(name).kinds.size === 0;
  }

  textColumn(name: string): Column {
    const found = this.#types().schema.columns.find((column) => column.name === name);
    const column: Column = { ...(found ?? { name, type: 'string' }), nullable: true };
    const { misfit, isText, kinds } = this.#text.root.field(name);
    if (column.type === 'string' && !isText && kinds.has('string'))
      this.warn(
        name,
        'is text, and is compared as text, since its numbers or dates are ambiguous or too long; set decimalMark (--decimal-mark), dateFormat (--date-format) or a schema (--schema)',
      );
    if (column.type === 'string' && misfit && misfit.count >= TELLING_COUNT)
      this.warn(
        name,
        `is text, and is compared as text, since its value number ${misfit.count + 1} is ${shown(misfit.text)}; ` +
          'nulls (--null) names missing values, and a schema (--schema) sets its type',
      );
    const { scale = 0 } = sizesOf(column);
    return scale > NARROW_DECIMALS ? { ...column, metadata: { precision: MOST_DIGITS, scale } } : column;
  }

  /** Whether a cast in SQL gives the values that our converters would. */
  isCanonical({ name, type, format }: Column): boolean {
    if (this.options.nulls?.length) return false;
    if (type === 'string') return true;
    const findings = this.#text.root.field(name).findings(type, format);
    return findings?.isCanonical === true && !(findings.needsMark && this.#types().decimalMark === ',');
  }

  valueColumn(name: string): Column {
    const { kinds, hasHugeInteger } = this.#values.field(name);
    const column = { ...(this.#values.columns().find((each) => each.name === name) as Column), nullable: true };
    if (column.type === 'bigint' && hasHugeInteger) return { name, type: 'decimal', nullable: true };
    const areScalars = ['list', 'structure', 'json', 'bytes'].every((kind) => !kinds.has(kind));
    if (column.type !== 'json' || !areScalars) return column;
    this.warn(
      name,
      `mixes ${[...kinds].join(' and ')} values, so all are taken as text; a schema (--schema) sets its type`,
    );
    return { name, type: 'string', nullable: true };
  }

  /** The batches with these columns in their types. */
  converted(batches: AsyncIterable<RowBatch>, columns: readonly Column[], isAllText: boolean): AsyncIterable<RowBatch> {
    if (columns.length === 0) return batches;
    const facts = { isAllText, mayUseDecimalComma: this.#mayUseDecimalComma, schema: undefined };
    const marked = new RowStream(async function* () {
      for await (const batch of batches) yield amended(batch, facts);
    });
    const { dateFormat, timeZone, nulls } = this.options;
    const decimalMark = isAllText ? this.#types().decimalMark : '.';
    const onWarning = (message: string): void => this.warn('', message);
    const options = { schema: { columns }, decimalMark, dateFormat, timeZone, nulls, excelText: false, onWarning };
    return batchesOf(refineRows(marked, options, undefined));
  }

  #types(): ReturnType<TextSurvey['types']> {
    return (this.#textTypes ??= this.#text.types());
  }
}
