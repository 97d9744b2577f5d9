import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { shown } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import { dateFormatter } from '../../schema/date-format.js';
import { isoText } from '../../values/stringify-json.js';
import { zoneOf } from '../../values/zones.js';

/** Gives a value's text for people, or the value itself where that is as good. */
export type Speller = (value: unknown) => unknown;

const DECIMAL = /^-?\d+\.\d+$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
const CUT = 'the century, the month or the day';
const DAY = 86_400_000;

/** Spells each column by `decimalMark` and `dateFormat`. Only a column's type says that its text is a number or a date. */
export function localSpelling({
  options,
  warn,
}: WriteContext): ((batch: RowBatch, name: string) => Speller) | undefined {
  const { decimalMark = '.', dateFormat, timeZone } = options;
  if (!['.', ','].includes(decimalMark)) throw invalid('decimalMark is "." or ","');
  if (timeZone !== undefined && dateFormat === undefined && !options.schema)
    throw invalid('timeZone does nothing for CSV without a schema or a dateFormat');
  if (decimalMark === '.' && dateFormat === undefined) return undefined;
  const dates = dateFormat === undefined ? undefined : dateSpellers(dateFormat, timeZone, warn);
  const withMark = (text: string): string => text.replace('.', decimalMark);

  return (batch, name) => {
    const type = batch.schema?.columns.find((column) => column.name === name)?.type;
    let mayWarn = type === undefined;
    return (value) => {
      if (type === 'json') return value;
      if (typeof value === 'number')
        return Number.isInteger(value) && Math.abs(value) < 1e21 ? value : withMark(String(value));
      if (value instanceof Date) return dates?.instant(value) ?? value;
      if (typeof value !== 'string') return value;
      if (type === 'decimal') return withMark(value);
      if (type === 'date' && dates) return dates.day(value);
      if (mayWarn && ((decimalMark === ',' && DECIMAL.test(value)) || (dates && DATE.test(value)))) {
        warn(
          `the column ${shown(name)} is text, and is written as it is; to format it as numbers or dates, give a schema (--schema, --infer)`,
        );
        mayWarn = false;
      }
      return value;
    };
  };
}

/** A format with no time of day gets one for a Date that has one, and a day never gets one, so nothing is made up or cut. */
function dateSpellers(
  format: string,
  timeZone: string | undefined,
  warn: (message: string) => void,
): { instant(date: Date): string; day(text: string): string } {
  const zone = zoneOf(timeZone);
  const tokens = format.replace(/\[[^\]]*\]/g, (text) => ' '.repeat(text.length));
  const clockAt = tokens.search(/[ T,]*[Hh]/);
  const isCount = /^(?:excel|unix(?:-ms)?)$/.test(format);
  const dayFormat = clockAt > 0 && !/[YMD]/.test(tokens.slice(clockAt)) ? format.slice(0, clockAt) : format;
  const inZone = (own: string): ((date: Date) => string) => dateFormatter(own, timeZone);
  const [asGiven, asDay] = [inZone(format), dateFormatter(dayFormat)];
  const fuller = clockAt < 0 && !isCount ? [inZone(`${format} HH:mm:ss`), inZone(`${format} HH:mm:ss.SSS`)] : undefined;
  if (tokens.includes('h') && !tokens.includes('A'))
    throw invalid('a dateFormat with the hours 1 to 12 (h) needs A for AM or PM; for the hours 0 to 23, use HH');
  const isCut = !isCount && ['YYYY', 'M', 'D'].some((token) => !tokens.includes(token));
  const finest = fuller || isCount || tokens.includes('SSS') ? 1 : tokens.includes('ss') ? 1000 : 60_000;
  const warnOfLoss = (what: string): void => warn(`dateFormat (--to-date-format) leaves out ${what}`);
  return {
    instant(date) {
      if (Number.isNaN(date.getTime())) return isoText(date);
      const wallClock = zone.toWallClock(date.getTime());
      if (isCut) warnOfLoss(CUT);
      if (wallClock % finest !== 0 || /\.\d{4}/.test(isoText(date))) warnOfLoss('the finer part of some times');
      if (!tokens.includes('Z') && !format.startsWith('unix') && zone.toInstant(wallClock) !== date.getTime())
        warnOfLoss('the offset (Z), so times in the hour that repeats when the clocks go back are ambiguous');
      if (!fuller || wallClock % DAY === 0) return asGiven(date);
      return (fuller[wallClock % 1000 === 0 ? 0 : 1] ?? asGiven)(date);
    },
    day(text) {
      if (isCut) warnOfLoss(CUT);
      return DATE.test(text) ? asDay(new Date(text)) : text;
    },
  };
}
