export const DAY = 86_400_000;
/** The day from which spreadsheets count. */
export const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/** A date and a time of day as written, before any zone is applied. */
export interface Moment {
  year: number;
  month: number;
  day: number;
  clock?: Clock;
}

export interface Clock {
  hour: number;
  minute: number;
  second: number;
  /** The digits after the point. */
  fraction: string;
  /** Minutes ahead of UTC, if the text says. */
  offset?: number;
}

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const CLOCK =
  /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)? ?(Z|(?:UTC|GMT)?[-+]\d\d(?::?\d\d)?|UTC|GMT)?$/i;

/** From 1, for an English name or its first letters; 0 if it is none. */
export function monthNumber(name: string): number {
  const start = name.toLowerCase();
  return start.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(start)) + 1;
}

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
export const fullYear = (year: number): number => year + (year < 69 ? 2000 : 1900);

export function isRealDate({ year, month, day }: Moment): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeap ? 29 : 28) : month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return month >= 1 && month <= 12 && day >= 1 && day <= length;
}

export function parseClock(text: string): Clock | undefined {
  const [, hours, minute = '0', second = '0', fraction = '', half, zone] = CLOCK.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const [, sign, offsetHours = 0, offsetMinutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone ?? '') ?? [];
  const offset = zone ? (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes)) : undefined;
  const isReal = Number(hours) <= (half ? 12 : 23) && Number(minute) < 60 && Number(second) < 60;
  if (!isReal || Number(offsetHours) > 23 || Number(offsetMinutes) > 59) return undefined;
  return { hour, minute: Number(minute), second: Number(second), fraction, offset };
}

export const padded = (number: number, digits = 2): string => String(number).padStart(digits, '0');

export const dateText = ({ year, month, day }: Moment): string => `${padded(year, 4)}-${padded(month)}-${padded(day)}`;

export const clockText = ({ hour, minute, second, fraction }: Clock): string =>
  `${padded(hour)}:${padded(minute)}:${padded(second)}${fraction && `.${fraction}`}`;

/** `HH:MM:SS` for whole seconds, with the digits of any fraction. The hours of a duration go past 23. */
export const elapsedText = (seconds: number, fraction: string): string =>
  clockText({
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    fraction,
  });

/** The digits after the point for a count of milliseconds, or none for 0. */
export const millisecondDigits = (milliseconds: number): string => (milliseconds === 0 ? '' : padded(milliseconds, 3));

export const isMidnight = (clock: Clock | undefined): boolean =>
  !clock || clock.hour + clock.minute + clock.second + Number(clock.fraction) === 0;

/** Milliseconds since 1970, as if the moment were in UTC. */
export function wallClockOf({ year, month, day, clock }: Moment): number {
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day);
  if (!clock) return midnight;
  const milliseconds = Number(clock.fraction.slice(0, 3).padEnd(3, '0'));
  return midnight + ((clock.hour * 60 + clock.minute) * 60 + clock.second) * 1000 + milliseconds;
}

export function momentOf(wallClock: number, offset?: number): Required<Moment> {
  const date = new Date(wallClock);
  const fraction = millisecondDigits(date.getUTCMilliseconds());
  const clock = {
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    fraction,
    offset,
  };
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), clock };
}
