import { ignore } from '@crossmount/filesystem/support';
import { isDeepStrictEqual } from 'node:util';
import { shown } from '../../contract/errors.js';
import { keepJsonText, keptJsonTexts } from '../../contract/originals.js';
import type { Column, ValueType } from '../../contract/schema.js';
import { listOf, type Vector } from '../../contract/vectors.js';
import { packRows, unpackRows } from '../../values/pack-rows.js';
import { inferLateType, inferType, isPresent } from './choose-types.js';
import { ColumnEncoder, type ColumnSettings, fieldFor, type Refusal } from './column-encoder.js';
import { ColumnWriter, type HeldChunk } from './column-writer.js';
import type { Held, Spool } from './spool.js';
import { typeName, widerTypes } from './wider-types.js';

/**
 * A column whose type later values may not fit. It puts its values aside as they came, and at a misfit encodes them all
 * again in a wider type. Reading its pages back would not do: `0.1` as a FLOAT, or `1.5` as a DECIMAL, reads otherwise.
 */
export class WideningColumn extends ColumnWriter {
  /** The values of each row group, in pieces. The last group is unfinished. */
  #originals: Held[][] | undefined = [[]];
  /** The column's first values, and the type that they have with nothing told. */
  #first: { values: readonly unknown[]; type: ValueType } | undefined;

  constructor(
    column: Column,
    sample: readonly unknown[],
    settings: ColumnSettings,
    protected override readonly spool: Spool,
    private readonly warn: (message: string) => void,
  ) {
    super(column, { ...settings, canWiden: true }, spool);
    if (sample.some(isPresent)) this.#first = { values: sample, type: inferType(sample) };
  }

  override async add(vector: Vector, start: number, end: number): Promise<Refusal | undefined> {
    if (!this.#originals) return this.encoder.add(vector, start, end);
    const values = listOf(vector);
    if (!this.#first && values.some(isPresent)) this.#first = { values, type: inferLateType(values) };
    const piece = sliceOf(values, start, end);
    const refusal = this.encoder.add(values, start, end);
    if (refusal && !(await this.#widen(piece, refusal, this.#originals))) return refusal;
    // Widening may have settled the type.
    await this.#keep(piece);
    return undefined;
  }

  override endGroup(): Promise<void> {
    this.#originals?.push([]);
    return super.endGroup();
  }

  async #keep(values: readonly unknown[]): Promise<void> {
    this.#originals?.at(-1)?.push(await this.spool.put(packRows([{ values }])));
  }

  async #widen(piece: readonly unknown[], { error }: Refusal, originals: Held[][]): Promise<boolean> {
    const before = this.column;
    const { values = [], type: inferred = before } = this.#first ?? {};
    for (const { type, canWiden } of widerTypes(before, inferred, [...values, ...piece])) {
      const column = { ...type, name: before.name };
      if (canWiden && isDeepStrictEqual(column, before)) continue;
      if (!(await this.#encodeAs(column, { ...this.settings, canWiden }, piece, originals))) continue;
      if (!canWiden) this.#originals = undefined;
      if (typeName(column) !== typeName(before))
        this.warn(
          `column ${shown(before.name)} is written as ${typeName(column)}, ` +
            `since ${shown(error.value)} does not fit ${typeName(before)}`,
        );
      return true;
    }
    return false;
  }

  /** Takes the type if it holds all the values so far. */
  async #encodeAs(
    column: Column,
    settings: ColumnSettings,
    piece: readonly unknown[],
    originals: Held[][],
  ): Promise<boolean> {
    const field = fieldFor(column);
    if (new ColumnEncoder(field, { ...settings, onDroppedDigits: ignore }).add(piece)) return false;
    const encoder = new ColumnEncoder(field, settings);
    const groups: HeldChunk[][] = [];
    for (const group of originals) {
      for (const bytes of group) if (encoder.add(unpackRows(await bytes())[0]?.values as unknown[])) return false;
      if (group !== originals.at(-1)) groups.push(await this.hold(encoder));
    }
    encoder.add(piece);
    [this.column, this.encoder, this.groups] = [column, encoder, groups];
    return true;
  }
}

function sliceOf(values: readonly unknown[], start: number, end: number): readonly unknown[] {
  if (start === 0 && end === values.length) return values;
  const piece = values.slice(start, end);
  for (const [key, text] of keptJsonTexts(values) ?? [])
    if (Number(key) >= start && Number(key) < end) keepJsonText(piece, Number(key) - start, text);
  return piece;
}
