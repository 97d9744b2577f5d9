import { shown } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import { type Column, sizesOf, type ValueType } from '../../contract/schema.js';
import { valuesOf } from '../../contract/vectors.js';
import type { WriteRowsOptions } from '../../contract/write-options.js';
import { parseSchema } from '../../schema/define.js';
import { isStandard } from '../../schema/matcher.js';
import type { Table } from '../../table/settle-columns.js';
import { completeType, inferType, isPresent, tentativeType } from './choose-types.js';
import type { Codec } from './codecs.js';
import { ColumnEncoder, type ColumnSettings, fieldFor } from './column-encoder.js';
import { ColumnWriter, UntypedColumn } from './column-writer.js';
import { columnOf, type Field } from './fields.js';
import { keptOf } from './kept.js';
import type { Spool } from './spool.js';
import { partsOf } from './type-walk.js';
import { WideningColumn } from './widening-column.js';
import { typeName, widerTypes } from './wider-types.js';

/** Where a column's type comes from: the `schema` option, a source that is sure of it, or one that is not. */
type Origin = 'option' | 'source' | 'tentative' | 'values';

const FIXES: Record<Origin, string> = {
  option: "change the value, or widen the column's type in the schema",
  source: "change the value, or widen the column's type in the schema",
  tentative: 'give a schema (--schema) whose type for the column holds all its values',
  values: 'give a schema (--schema) whose type for the column holds all its values',
};

/** Settles how each column of a table is written. */
export class ColumnPlanner {
  readonly #told: Map<string, Column>;
  readonly #firm: Set<string>;

  constructor(
    private readonly table: Table,
    private readonly context: WriteContext,
    private readonly codec: Codec,
  ) {
    const { schema } = context.options;
    this.#told = new Map(table.schema?.columns.map((column) => [column.name, column]));
    this.#firm = new Set(schema && !isStandard(schema) ? parseSchema(schema).columns.map(({ name }) => name) : []);
  }

  /** The columns of an existing file, whose types win. */
  forAppending(fields: readonly Field[]): ColumnWriter[] {
    return fields.map((field) => {
      const fix = this.#firm.has(field.name)
        ? 'change the value, or write the rows to a new file'
        : "give a schema (--schema) that converts it to the file's type, or write the rows to a new file";
      const settings = this.#settings(field.name, 'write the rows to a new file');
      return new ColumnWriter(columnOf(field), { ...settings, fix }, undefined, field);
    });
  }

  /** The columns of a new file. They hold their row groups in `spool` if any of them may yet be widened. */
  forCreating(spool: Spool): { columns: ColumnWriter[]; mayWiden: boolean } {
    const sample = { rows: this.table.sample };
    const plans = this.table.columns.map((name) => {
      const values = valuesOf(sample, name);
      const settings = this.#settings(name, 'give it a larger metadata.precision in a schema');
      return { name, values, settings, ...this.#typeOf(name, values, settings) };
    });
    const mayWiden = plans.some(({ canWiden }) => canWiden);
    const holder = mayWiden ? spool : undefined;
    const columns = plans.map(({ name, values, settings, type, canWiden }) => {
      if (!type) return new UntypedColumn(name, settings, holder);
      if (!canWiden) return new ColumnWriter({ name, ...type }, settings, holder);
      return new WideningColumn({ name, ...type }, values, settings, spool, this.context.warn);
    });
    return { columns, mayWiden };
  }

  #originOf(name: string): Origin {
    if (!this.#told.has(name)) return 'values';
    return this.#firm.has(name) ? 'option' : this.table.isTentative ? 'tentative' : 'source';
  }

  #settings(name: string, fixForDigits: string): ColumnSettings {
    const origin = this.#originOf(name);
    const told = this.#told.get(name);
    let hasWarned = false;
    return {
      codec: this.codec,
      fix: FIXES[origin],
      timeZone: this.context.options.timeZone,
      isDeclared: origin === 'option' || origin === 'source',
      isSingle: told !== undefined && partsOf(told).some((part) => part.type === 'float' && sizesOf(part).bits === 32),
      areInstants: told?.type === 'datetime' && sizesOf(told).precision !== undefined && !sizesOf(told).local,
      canWiden: false,
      onDroppedDigits: (digits) => {
        if (hasWarned) return;
        hasWarned = true;
        const problem = `column ${shown(name)} holds ${digits} decimals of a second, so finer digits are dropped`;
        this.context.warn(`${problem}; to keep them, ${fixForDigits}`);
      },
    };
  }

  /** A file's types cannot change, so one that is made for appending must not take a scale from its first rows. */
  #lastingType(name: string): Column | undefined {
    const told = this.#told.get(name);
    const { options, warn } = this.context;
    const isOpen = (part: ValueType): boolean => part.type === 'decimal' && sizesOf(part).scale === undefined;
    const isGuess = told && this.#originOf(name) === 'tentative' && partsOf(told).some(isOpen);
    if (!isGuess || (options as WriteRowsOptions).saveMode !== 'append') return told;
    warn(
      `column ${shown(name)} has decimals with no scale, which are written as text so that any can be appended; give it a precision and a scale for a DECIMAL`,
    );
    return undefined;
  }

  /** There is no type for a column that has none told and only nulls so far. */
  #typeOf(name: string, values: readonly unknown[], settings: ColumnSettings): { type?: ValueType; canWiden: boolean } {
    const told = this.#lastingType(name);
    if (told && settings.isDeclared) return { type: completeType(told, values, name), canWiden: false };
    const inferred = values.some(isPresent) ? inferType(values) : undefined;
    const fits = (type: ValueType): boolean =>
      !new ColumnEncoder(fieldFor({ ...type, name }), { ...settings, canWiden: true }).add(values);
    const wanted = told && tentativeType(told, values);
    let type = wanted;
    if (!wanted || !fits(wanted)) {
      const wider = wanted && widerTypes(wanted, inferred ?? wanted, values)[0]?.type;
      type = wider && fits(wider) ? wider : inferred;
      if (wanted && type && typeName(type) !== typeName(wanted))
        this.context.warn(
          `column ${shown(name)} is written as ${typeName(type)}, since its values do not fit ${typeName(wanted)}`,
        );
    }
    return { type, canWiden: this.table.isTentative && type !== undefined && mayMisfit(type, inferred) };
  }
}

/** Whether a later value could fit a wider type and not this one. Otherwise, the column need not keep its values. */
function mayMisfit(type: ValueType, inferred: ValueType | undefined): boolean {
  if (!inferred || partsOf(type).some((part) => part.type === 'datetime')) return true;
  if (type === inferred) return false;
  const { bits = 64, unsigned } = sizesOf(type);
  if (bits < 64 || unsigned || keptOf(type).storage || partsOf(type).length > 1) return true;
  if (type.type === 'integer') return sizesOf(type).bits !== 64;
  return type.type !== inferred.type && !(type.type === 'float' && inferred.type === 'integer');
}
