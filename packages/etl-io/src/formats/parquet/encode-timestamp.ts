import { fineTimeOf } from '../../contract/originals.js';
import { DAY } from '../../values/calendar.js';
import { zoneOf } from '../../values/zones.js';
import type { Encoder, EncodeSettings, Stored } from './encoder.js';
import { JULIAN_1970 } from './times.js';
import { parseTimestamp } from './timestamp-text.js';

/** The valid Date that a value is, or spells. */
export function dateOf(value: unknown): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value;
  return typeof value === 'string' ? parseTimestamp(value) : undefined;
}

/** `digits` is the count of a second's decimals. */
export function timestamps(digits: number, isUtc: boolean, settings: EncodeSettings): Encoder {
  const timeZone = isUtc ? undefined : settings.timeZone;
  const zone = zoneOf(timeZone);
  const [perMillisecond, nanosecondsEach] = [10 ** (digits - 3), 10 ** (9 - digits)];
  const range = digits === 9 ? ' from 1678 to 2261' : '';
  return {
    holds: `Dates${range}${timeZone === undefined ? '' : ` as the clocks of ${timeZone} first show them`}`,
    encode: (value) => {
      const date = dateOf(value);
      if (!date) return undefined;
      const fine = fineTimeOf(date);
      const isLocal = !settings.areInstants && (fine?.isLocal ?? false);
      // A Date is an instant to its user even if its source had no zone. Text says what it is.
      if (isLocal === isUtc && (date !== value || (settings.canWiden && !isUtc))) return undefined;
      const clock = isLocal ? date.getTime() : zone.toWallClock(date.getTime());
      if (!isLocal && zone.toInstant(clock) !== date.getTime()) return undefined;
      const nanoseconds = fine?.nanoseconds ?? 0;
      if (nanoseconds % nanosecondsEach !== 0) {
        if (settings.canWiden) return undefined;
        settings.onDroppedDigits(digits);
      }
      const rest = Math.floor(nanoseconds / nanosecondsEach);
      const whole = clock * perMillisecond;
      if (Math.abs(whole) + rest < Number.MAX_SAFE_INTEGER) return whole + rest;
      const units = BigInt(clock) * BigInt(perMillisecond) + BigInt(rest);
      return BigInt.asIntN(64, units) === units ? units : undefined;
    },
  };
}

/** The nanosecond of the day, and the Julian day. */
export function int96(value: unknown): Stored | undefined {
  const date = dateOf(value);
  if (!date) return undefined;
  const days = Math.floor(date.getTime() / DAY);
  const bytes = Buffer.allocUnsafe(12);
  bytes.writeBigInt64LE(BigInt((date.getTime() - days * DAY) * 1e6 + (fineTimeOf(date)?.nanoseconds ?? 0)));
  bytes.writeInt32LE(days + JULIAN_1970, 8);
  return bytes;
}
