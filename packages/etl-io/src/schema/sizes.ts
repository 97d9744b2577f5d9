import type { TypeSizes } from '../contract/schema.js';
import { mismatch } from './convention.js';

/** Refuses a decimal that its precision and scale could hold only by rounding. Zeros at its end lose nothing. */
export function decimalCheck({ precision, scale }: TypeSizes): ((text: string) => string) | undefined {
  if (precision === undefined && scale === undefined) return undefined;
  return (text) => {
    const point = text.includes('.') ? text.indexOf('.') : text.length;
    let end = text.length;
    while (end > point + 1 && text[end - 1] === '0') end--;
    const places = Math.max(0, end - point - 1);
    if (scale !== undefined && places > Math.max(0, scale))
      mismatch(
        `its scale is ${scale}; round it first, as with rule().round(${Math.max(0, scale)}), or raise the scale`,
      );
    const start = text.startsWith('-') ? 1 : 0;
    const wholeDigits = text[start] === '0' ? 0 : point - start;
    if (precision !== undefined && wholeDigits > Math.max(0, precision - (scale ?? places)))
      mismatch(`it has too many digits for a precision of ${precision}${scale ? ` and a scale of ${scale}` : ''}`);
    return text;
  };
}

/** Refuses a whole number that is out of the range of its width. */
export function integerCheck({ bits, unsigned }: TypeSizes): (<T extends number | bigint>(value: T) => T) | undefined {
  if (bits === undefined || ![8, 16, 32, 64].includes(bits))
    return unsigned ? (value) => (value < 0 ? mismatch('the column is unsigned') : value) : undefined;
  const limit = 2 ** (unsigned ? bits : bits - 1);
  const least = unsigned ? 0 : -limit;
  return (value) =>
    value >= least && value < limit ? value : mismatch(`${bits} bits hold ${BigInt(least)} to ${BigInt(limit) - 1n}`);
}
