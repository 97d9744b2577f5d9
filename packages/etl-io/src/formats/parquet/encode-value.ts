import { remembering } from '../../support/remembering.js';
import { stringifyJson } from '../../values/stringify-json.js';
import { zoneOf } from '../../values/zones.js';
import type { Leaf } from './fields.js';
import type { Scalar } from './scalar.js';
import { daysOf, timeUnitsOf } from './times.js';

/** A value as a column holds it until it is encoded. A decimal is its unscaled bigint. */
export type Stored = string | number | bigint | boolean | Uint8Array;

export interface Encoder {
  /** What the column holds, for messages. */
  holds: string;
  /** Gives `undefined` for a value that the column cannot hold exactly. */
  encode: (value: unknown) => Stored | undefined;
}

export interface EncodeSettings {
  timeZone: string | undefined;
  /** A schema asked for the column's type, so a Date or bytes in JSON may take their spelling as text. */
  isDeclared: boolean;
}

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?$/;

/** There is none for the types that are only read. */
export function encoderOf({ scalar, element }: Leaf, settings: EncodeSettings): Encoder | undefined {
  switch (scalar.kind) {
    case 'string':
      if (element.type !== 'BYTE_ARRAY') return undefined;
      return ofText('well-formed text', (text) => (text.isWellFormed() ? text : undefined));
    case 'json':
      return {
        holds: 'JSON, where a Date or bytes would become text',
        encode: (value) => {
          const text = stringifyJson(value);
          return settings.isDeclared || !hasDateOrBytes(value) ? text : undefined;
        },
      };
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
      return ofText(`times as HH:MM:SS with up to ${scalar.digits} decimals`, (text) => {
        const units = timeUnitsOf(text, scalar.digits);
        return units === undefined || element.type === 'INT32' ? units : BigInt(units);
      });
    case 'integer':
      return integers(scalar);
    case 'float':
      return scalar.bits === 16 ? undefined : floats(scalar.bits);
    case 'decimal':
      return decimals(scalar);
    case 'timestamp':
      return timestamps(scalar.digits, scalar.isUtc ? undefined : settings.timeZone);
    case 'null':
      return { holds: 'only nulls', encode: () => undefined };
    default:
      return undefined;
  }
}

/** The digits of a decimal before the point without leading zeros, and after it. */
export function decimalParts(value: unknown): { sign: string; whole: string; fraction: string } | undefined {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const [, sign = '', whole, fraction = ''] = DECIMAL.exec(String(value)) ?? [];
  if (whole === undefined) return undefined;
  return { sign, whole: whole.startsWith('0') ? whole.replace(/^0+/, '') : whole, fraction };
}

function ofText(holds: string, encode: (text: string) => Stored | undefined): Encoder {
  return { holds, encode: (value) => (typeof value === 'string' ? encode(value) : undefined) };
}

function hasDateOrBytes(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Date || value instanceof Uint8Array) return true;
  const items: unknown[] = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return items.some(hasDateOrBytes);
}

function integers({ bits, isSigned, isNumber }: Scalar & { kind: 'integer' }): Encoder {
  const isSafeOnly = isNumber && bits === 64;
  const max = isSafeOnly ? BigInt(Number.MAX_SAFE_INTEGER) : 2n ** BigInt(isSigned ? bits - 1 : bits) - 1n;
  const min = !isSigned ? 0n : isSafeOnly ? -max : -max - 1n;
  const [lowest, highest] = [Number(min), Number(max)];
  const fits = (value: unknown): value is number | bigint =>
    typeof value === 'number'
      ? Number.isSafeInteger(value) && value >= lowest && value <= highest
      : typeof value === 'bigint' && value >= min && value <= max;
  return {
    holds: isSafeOnly ? 'whole numbers of the safe range' : `whole numbers from ${min} to ${max}`,
    encode: (value) => (!fits(value) ? undefined : bits === 64 ? BigInt(value) : Number(value)),
  };
}

function floats(bits: number): Encoder {
  return {
    holds: `${bits}-bit floats`,
    encode: (value) => {
      if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
      const float = bits === 32 ? Math.fround(Number(value)) : Number(value);
      const isExact = typeof value === 'number' ? Object.is(float, value) : !(float < value || float > value);
      return isExact ? float : undefined;
    },
  };
}

function decimals({ digitsHeld: precision, scale }: Scalar & { kind: 'decimal' }): Encoder {
  return {
    holds: `decimals of precision ${precision} and scale ${scale}`,
    encode: (value) => {
      const parts = decimalParts(value);
      if (!parts || parts.whole.length > precision - scale) return undefined;
      const { sign, whole, fraction } = parts;
      if (fraction.length > scale && /[1-9]/.test(fraction.slice(scale))) return undefined;
      return BigInt(`${sign}0${whole}${fraction.slice(0, scale).padEnd(scale, '0')}`);
    },
  };
}

function timestamps(digits: number, timeZone: string | undefined): Encoder {
  const zone = zoneOf(timeZone);
  const perMillisecond = 10n ** BigInt(digits - 3);
  const range = digits === 9 ? ' from 1678 to 2261' : '';
  return {
    holds: `Dates${range}${timeZone === undefined ? '' : ` as the clocks of ${timeZone} first show them`}`,
    encode: (value) => {
      if (!(value instanceof Date) || Number.isNaN(value.getTime())) return undefined;
      const clock = zone.toWallClock(value.getTime());
      const units = BigInt(clock) * perMillisecond;
      return zone.toInstant(clock) === value.getTime() && BigInt.asIntN(64, units) === units ? units : undefined;
    },
  };
}
