// hyparquet's own conversions make floats of decimals, round long JSON numbers, garble bytes and drop a leading U+FEFF.
import { ignore } from '@crossmount/filesystem/support';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import { isUtf8 } from 'node:buffer';
import { RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { withFineTime } from '../../contract/originals.js';
import { remembering } from '../../support/remembering.js';
import { DAY } from '../../values/calendar.js';
import { decimalText } from '../../values/exact-numbers.js';
import { parseJsonWithin } from '../../values/parse-json.js';
import { zoneOf } from '../../values/zones.js';
import type { Leaf } from './fields.js';
import { JsonValue } from './kept.js';
import { dateText, durationText, JULIAN_1970, timeText } from './times.js';

type Primitive = number | bigint | boolean;
export type FromBytes = (bytes: Buffer, start: number, end: number) => unknown;

/** Makes a row's value of a stored one. It throws a `RowError` for one that a row cannot have. */
export type Decoder =
  | {
      fromBytes: FromBytes;
      /** Bytes that are ASCII give just that text. */
      fromAscii?: boolean;
    }
  | {
      fromPrimitive: (stored: Primitive) => unknown;
      /** A 64-bit integer of the safe range may come as a number. */
      takesNumbers?: boolean;
    };

const NANOS_A_DAY = BigInt(DAY) * 1_000_000n;

export function decoderOf({ scalar, element, path }: Leaf, context: ReadContext): Decoder {
  const column = path[0]?.name;
  switch (scalar.kind) {
    case 'string':
      return { fromBytes: text, fromAscii: true };
    case 'json': {
      // A writer gets the text, whatever its parsed value lacks.
      const parsing = context.prefersColumns ? { ...context, warn: ignore } : context;
      return {
        fromBytes: (bytes, start, end) => {
          const json = text(bytes, start, end);
          return new JsonValue(parseJsonWithin(json, parsing), json);
        },
      };
    }
    case 'bytes':
      return { fromBytes: (bytes, start, end) => new Uint8Array(bytes.subarray(start, end)) };
    case 'uuid':
      return { fromBytes: uuid };
    case 'interval':
      return {
        fromBytes: (bytes, start) =>
          durationText(bytes.readUInt32LE(start), bytes.readUInt32LE(start + 4), bytes.readUInt32LE(start + 8)),
      };
    case 'float':
      if (scalar.bits > 16) return { fromPrimitive: same };
      return { fromBytes: (bytes, start, end) => parseFloat16(bytes.subarray(start, end)) };
    case 'integer': {
      if (scalar.bits < 64) return { fromPrimitive: scalar.isSigned ? same : (stored) => Number(stored) >>> 0 };
      const whole = scalar.isSigned ? same : (stored: Primitive) => BigInt.asUintN(64, BigInt(stored));
      if (!scalar.isNumber) return { fromPrimitive: whole };
      if (!scalar.isSigned) return { fromPrimitive: (stored) => numberIfSafe(whole(stored)) };
      return { fromPrimitive: numberIfSafe, takesNumbers: true };
    }
    case 'decimal':
      if (!element.type?.endsWith('BYTE_ARRAY'))
        return { fromPrimitive: (stored) => decimalText(String(stored), scalar.scale), takesNumbers: true };
      return { fromBytes: (bytes, start, end) => decimalText(String(signed(bytes, start, end)), scalar.scale) };
    case 'date':
      return { fromPrimitive: remembering((days) => dateText(Number(days)) ?? outOfRange('date', days)) };
    case 'time':
      return { fromPrimitive: (units) => timeText(Number(units), scalar.digits) ?? outOfRange('time', units) };
    case 'timestamp':
      return { fromPrimitive: instants(scalar.digits, scalar.isUtc, column, context), takesNumbers: true };
    case 'int96': {
      const instant = instants(9, true, column, context);
      const nanos = (stored: bigint): bigint =>
        ((stored >> 64n) - BigInt(JULIAN_1970)) * NANOS_A_DAY + BigInt.asUintN(64, stored);
      return { fromPrimitive: (stored) => instant(nanos(BigInt(stored))) };
    }
    case 'variant':
      throw new RowError(
        'the VARIANT type cannot be read; leave it out with columns (--columns), or write it as JSON',
        { column },
      );
    case 'boolean':
    case 'null':
      return { fromPrimitive: same };
  }
}

const same = (stored: Primitive): Primitive => stored;

/** An `integer` column has an unsafe value if it is told to have 64 bits, or if another tool has changed it. */
function numberIfSafe(stored: Primitive): Primitive {
  const value = Number(stored);
  return Number.isSafeInteger(value) ? value : stored;
}

function text(bytes: Buffer, start: number, end: number): string {
  const value = bytes.toString('utf8', start, end);
  if (!value.includes('\ufffd') || isUtf8(bytes.subarray(start, end))) return value;
  throw new RowError(
    `${shown(value)} is not the UTF-8 that its column declares; write the file again with the column as binary or valid UTF-8`,
    {
      value: new Uint8Array(bytes.subarray(start, end)),
    },
  );
}

function uuid(bytes: Buffer, start: number, end: number): string {
  const hex = bytes.toString('hex', start, end);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}

/** Big-endian two's complement. */
function signed(bytes: Buffer, start: number, end: number): number | bigint {
  let small = start < end ? bytes.readInt8(start) : 0;
  for (let at = start + 1; at < end; at++) small = small * 256 + (bytes[at] as number);
  if (Number.isSafeInteger(small * 2)) return small;
  return BigInt.asIntN((end - start) * 8, BigInt(`0x${bytes.toString('hex', start, end)}`));
}

function instants(
  digits: number,
  isUtc: boolean,
  column: string | undefined,
  context: ReadContext,
): (stored: Primitive) => Date {
  const { timeZone } = context.options;
  const zone = zoneOf(isUtc ? undefined : timeZone);
  const isLocal = !isUtc && timeZone === undefined;
  const [perMillisecond, nanosecondsEach] = [10 ** (digits - 3), 10 ** (9 - digits)];
  const divisor = BigInt(perMillisecond);
  // A writer gets the digits, so only users' code needs the warning.
  let hasWarned = context.prefersColumns ?? false;
  return (stored) => {
    const isNumber = typeof stored === 'number';
    const rest = isNumber ? stored % perMillisecond : Number((stored as bigint) % divisor);
    const clock =
      (isNumber ? (stored - rest) / perMillisecond : Number((stored as bigint) / divisor)) - (rest < 0 ? 1 : 0);
    if (Math.abs(clock) > 100_000_000 * DAY) outOfRange('timestamp', BigInt(stored));
    if (rest !== 0 && !hasWarned) {
      context.warn(
        `column ${shown(column)} has digits below a millisecond, which a Date does not show; ` +
          'they are written only if you pass the same Date object on, not a copy',
      );
      hasWarned = true;
    }
    const instant = zone.toInstant(clock);
    const nanoseconds = (rest < 0 ? rest + perMillisecond : Math.abs(rest)) * nanosecondsEach;
    if (instant !== undefined) return withFineTime(new Date(instant), { nanoseconds, isLocal });
    const value = new Date(clock).toISOString().slice(0, -1);
    throw new RowError(`the clocks of ${timeZone} skip ${value}; check timeZone (--timezone)`, { value });
  };
}

function outOfRange(type: string, value: Primitive): never {
  const fix = 'leave the column out with columns (--columns), or skip such rows with onInvalid';
  throw new RowError(`the ${type} stored as ${value} is infinite or out of range; ${fix}`, { value });
}
