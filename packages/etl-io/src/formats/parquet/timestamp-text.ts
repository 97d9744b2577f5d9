import { withFineTime } from '../../contract/originals.js';

const ISO = /^(\d{4}|[-+]\d{6})(-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(?:(Z)|([-+])(\d\d)(?::?([0-5]\d))?)?$/;

/**
 * The Date for a timestamp as databases spell it, with its digits below a millisecond and its lack of a zone. There is
 * none for text such as `infinity` or `0000-00-00 00:00:00`.
 */
export function parseTimestamp(text: string): Date | undefined {
  const [, year, monthAndDay = '', time, fraction = '', utc, sign, hours = 0, minutes = 0] = ISO.exec(text) ?? [];
  if (year === undefined) return undefined;
  const clock = new Date(`${year}${monthAndDay}T${time}Z`);
  // A Date takes 30 February for a day in March.
  if (clock.getUTCDate() !== Number(monthAndDay.slice(-2))) return undefined;
  const offset = (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
  const nanoseconds = Number(fraction.padEnd(9, '0'));
  const date = new Date(clock.getTime() - offset + Math.floor(nanoseconds / 1e6));
  if (Number.isNaN(date.getTime())) return undefined;
  return withFineTime(date, { nanoseconds: nanoseconds % 1e6, isLocal: !utc && !sign });
}
