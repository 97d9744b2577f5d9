import { unconvertFloat16 } from 'hyparquet-writer/src/unconvert.js';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import { sizesOf } from '../../contract/schema.js';
import { remembering } from '../../support/remembering.js';
import { stringifyJson } from '../../values/stringify-json.js';
import { unscaled } from './encode-decimal.js';
import { int96, timestamps } from './encode-timestamp.js';
import type { Encoder, EncodeSettings, Stored } from './encoder.js';
import type { Leaf } from './fields.js';
import { JsonValue } from './kept.js';
import type { Scalar } from './scalar.js';
import { daysOf, durationBytes, timeUnitsOf } from './times.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** So many digits tell any two single-precision floats apart. */
const SINGLE_DIGITS = 9;

/** There is none for the types that are only read. */
export function encoderOf({ scalar, element, type }: Leaf, settings: EncodeSettings): Encoder | undefined {
  switch (scalar.kind) {
    case 'string':
      if (element.type !== 'BYTE_ARRAY') return undefined;
      return {
        holds: 'well-formed text',
        encode: (value) => (typeof value === 'string' && value.isWellFormed() ? value : undefined),
      };
    case 'json':
      return json(settings);
    case 'boolean':
      return { holds: 'booleans', encode: (value) => (typeof value === 'boolean' ? value : undefined) };
    case 'bytes': {
      const length = element.type === 'BYTE_ARRAY' ? undefined : element.type_length;
      return {
        holds: length === undefined ? 'bytes' : `${length} bytes`,
        encode: (value) =>
          value instanceof Uint8Array && value.length === (length ?? value.length) ? value : undefined,
      };
    }
    case 'uuid':
      return ofText('UUIDs', (text) => (UUID.test(text) ? Buffer.from(text.replaceAll('-', ''), 'hex') : undefined));
    case 'date':
      return ofText('dates as YYYY-MM-DD', remembering(daysOf));
    case 'time':
      return ofText(`times as HH:MM:SS with up to ${scalar.digits} decimals`, (text) =>
        timeUnitsOf(text, scalar.digits),
      );
    case 'interval':
      return ofText('durations such as P1M2DT3.5S', durationBytes);
    case 'integer':
      return integers(scalar, scalar.isNumber && scalar.bits === 64 && sizesOf(type).bits !== 64, settings);
    case 'float':
      return floats(scalar.bits, settings);
    case 'decimal': {
      const { digitsHeld: precision, scale } = scalar;
      const holds = `decimals of precision ${precision} and scale ${scale}`;
      return { holds, encode: (value) => unscaled(value, precision, scale) };
    }
    case 'timestamp':
      return timestamps(scalar.digits, scalar.isUtc, settings);
    case 'int96':
      return { holds: 'Dates', encode: int96 };
    case 'null':
      return { holds: 'only nulls', encode: () => undefined };
    case 'variant':
      return undefined;
  }
}

function ofText(holds: string, encode: (text: string) => Stored | undefined): Encoder {
  return { holds, encode: (value) => (typeof value === 'string' ? encode(value) : undefined) };
}

function json({ isDeclared, canWiden }: EncodeSettings): Encoder {
  const isForeign = (value: unknown): boolean => {
    if (typeof value !== 'object' || value === null) return false;
    if (value instanceof Date || value instanceof Uint8Array) return true;
    // The copy from which a column is widened has no methods.
    if (canWiden && typeof (value as { toJSON?: unknown }).toJSON === 'function') return true;
    const items: unknown[] = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
    return items.some(isForeign);
  };
  return {
    holds: 'JSON, where a Date or bytes would become text',
    encode: (value) => {
      if (value instanceof JsonValue) return value.text.isWellFormed() ? value.text : stringifyJson(value.value);
      const text = stringifyJson(value);
      return isDeclared || !isForeign(value) ? text : undefined;
    },
  };
}

function integers(
  { bits, isSigned }: Scalar & { kind: 'integer' },
  isSafeOnly: boolean,
  { canWiden }: EncodeSettings,
): Encoder {
  const max = isSafeOnly ? BigInt(Number.MAX_SAFE_INTEGER) : 2n ** BigInt(isSigned ? bits - 1 : bits) - 1n;
  const min = !isSigned ? 0n : isSafeOnly ? -max : -max - 1n;
  const [lowest, highest] = [Number(min), Number(max)];
  return {
    holds: isSafeOnly && isSigned ? 'whole numbers of the safe range' : `whole numbers from ${min} to ${max}`,
    encode: (value) => {
      if (typeof value !== 'number')
        return typeof value === 'bigint' && value >= min && value <= max ? value : undefined;
      if (value === 0) return canWiden && Object.is(value, -0) ? undefined : 0;
      return Number.isSafeInteger(value) && value >= lowest && value <= highest ? value : undefined;
    },
  };
}

function floats(bits: number, { isSingle }: EncodeSettings): Encoder {
  const double = (value: unknown): number | undefined => {
    if (typeof value === 'number') return value;
    if (typeof value !== 'bigint') return undefined;
    const float = Number(value);
    return float < value || float > value ? undefined : float;
  };
  const single = (value: unknown): number | undefined => {
    const given = double(value);
    if (given === undefined) return undefined;
    const float = Math.fround(given);
    return Object.is(float, given) || (isSingle && isSpellingOf(float, given)) ? float : undefined;
  };
  const half = (value: unknown): Uint8Array | undefined => {
    const given = double(value);
    const bytes = unconvertFloat16(given);
    return bytes && Object.is(parseFloat16(bytes), given) ? bytes : undefined;
  };
  return { holds: `${bits}-bit floats`, encode: bits === 64 ? double : bits === 32 ? single : half };
}

/** Whether a number is the single-precision float rounded to its own few digits, as databases print one. */
function isSpellingOf(float: number, number: number): boolean {
  const digits = Math.abs(number).toExponential().split('e', 1).join().replace('.', '').length;
  if (digits > SINGLE_DIGITS || !Number.isFinite(float)) return false;
  if (Number(float.toPrecision(digits)) === number) return true;
  // Of two shortest spellings, a printer may take either. Then no shorter one gives the float.
  return digits > 1 && Math.fround(Number(float.toPrecision(digits - 1))) !== float && isTie(float, number, digits);
}

function isTie(float: number, number: number, digits: number): boolean {
  const nearest = Number(float.toPrecision(digits));
  return Math.fround(nearest) !== float || Math.abs(Math.abs(nearest - float) / Math.abs(number - float) - 1) < 1e-6;
}
