import type { Row, RowFacts } from '@crossmount/etl-io';
import type { FieldPacket } from 'mysql2';
import { exactInteger } from '../../statement/bound-values.js';
import { resultFacts, rowMaker, uniqueNames } from '../link/row-maker.js';
import { BIGINT, DATETIME, FLOAT, TIME, TIMESTAMP, typeOf } from './types.js';

const trimmed = (text: string): string => text.replace(/(\.\d*?)0*$/, '$1').replace(/\.$/, '');
const timestamp = (text: string): string => trimmed(text).replace(' ', 'T');

/** The shortest number that stands for the same 32 bits: 0.1 for 0.10000000149011612. */
const shortFloat = (value: number): number | undefined =>
  [6, 7, 8, 9]
    .map((digits) => Number(value.toPrecision(digits)))
    .find((short) => Math.fround(short) === Math.fround(value));

const CONVERTERS: Partial<Record<number, (value: never) => unknown>> = {
  [BIGINT]: exactInteger,
  [TIME]: trimmed,
  [TIMESTAMP]: timestamp,
  [DATETIME]: timestamp,
  [FLOAT]: shortFloat,
};

export const factsFor = (fields: readonly FieldPacket[]): RowFacts | undefined =>
  resultFacts(uniqueNames(fields), fields.map(typeOf));

/** Makes rows from the driver's lists of values. */
export function converterOf(fields: readonly FieldPacket[]): (values: unknown[]) => Row {
  const makeRow = rowMaker(uniqueNames(fields));
  const converters = fields.map(({ columnType = -1 }) => CONVERTERS[columnType]);
  return (values) => {
    converters.forEach((convert, index) => {
      if (convert && values[index] !== null) values[index] = convert(values[index] as never);
    });
    return makeRow(values);
  };
}
