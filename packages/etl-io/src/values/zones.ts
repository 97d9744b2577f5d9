import { invalid } from '@crossmount/filesystem/support';
import { remembering } from '../support/remembering.js';
import { DAY } from './calendar.js';

/** Converts between instants and what a zone's clocks show. Both are in milliseconds, the latter as if it were UTC. */
export interface Zone {
  toWallClock(instant: number): number;
  /** A time that the clocks show twice is the earlier one; one that they skip gives `undefined`. */
  toInstant(wallClock: number): number | undefined;
}

const UTC: Zone = { toWallClock: (instant) => instant, toInstant: (wallClock) => wallClock };

export function zoneOf(timeZone: string | undefined): Zone {
  if (timeZone === undefined || timeZone === 'UTC') return UTC;
  const format = offsetFormat(timeZone);
  const lookUp = (instant: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /([-+\u2212])(\d+):(\d+)(?::(\d+))?$/.exec(format.format(instant)) ?? [];
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
  // A look-up takes microseconds, so it is made for each value only on a day when the offset changes.
  const atStartOf = remembering((day: number) => lookUp(day * DAY));
  const offsetAt = (instant: number): number => {
    const day = Math.floor(instant / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : lookUp(instant);
  };
  return {
    toWallClock: (instant) => instant + offsetAt(instant),
    toInstant: (wallClock) =>
      [wallClock - offsetAt(wallClock - DAY), wallClock - offsetAt(wallClock + DAY)].find(
        (instant) => instant + offsetAt(instant) === wallClock,
      ),
  };
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw invalid(`there is no time zone ${JSON.stringify(timeZone)}; give an IANA name such as Europe/Paris`);
  }
}
