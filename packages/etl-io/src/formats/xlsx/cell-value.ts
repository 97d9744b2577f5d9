import { fitsFloat, SURE_DIGITS } from '../../values/exact-numbers.js';
import { unescapeText } from './escapes.js';
import { type NumberFormat, padDigits } from './number-formats.js';
import type { CellNotice } from './problems.js';
import { type Calendar, fromIso, fromSerial } from './serials.js';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;

/** The value of a cell that does not point to a shared string, from its `t` attribute and its text. */
export function cellValue(
  type: string,
  text: string,
  format: NumberFormat,
  calendar: Calendar,
  notice: CellNotice,
): unknown {
  if (type === 'inlineStr' || type === 'str') return unescapeText(text);
  const trimmed = text.trim();
  if (trimmed === '') return null;
  if (type === 'n' && DECIMAL.test(trimmed)) return numberValue(trimmed, format, calendar, notice);
  if (type === 'b' && /^(0|1|true|false)$/i.test(trimmed)) return /^[1t]/i.test(trimmed);
  if (type === 'd') return fromIso(trimmed, format.kind, calendar.zone, notice);
  if (type === 'e') notice('holds an error such as #N/A, which is read as that text');
  else notice('does not hold the kind of value that it declares, and is read as text');
  return text;
}

/** The value of a number that a binary workbook holds as a float. */
export function floatValue(number: number, format: NumberFormat, calendar: Calendar, notice: CellNotice): unknown {
  return formatted(number, format, calendar, notice) ?? number;
}

/** The date, the time or the code that a format makes of a number, if any. */
function formatted(number: number, format: NumberFormat, calendar: Calendar, notice: CellNotice): unknown {
  switch (format.kind) {
    case 'date':
    case 'time':
    case 'datetime':
    case 'duration':
      return Number.isFinite(number) ? fromSerial(number, format.kind, calendar, notice) : undefined;
    case 'padded':
      return Number.isInteger(number) && number >= 0 ? padDigits(String(BigInt(number)), format.slots) : undefined;
    default:
      return undefined;
  }
}

function numberValue(text: string, format: NumberFormat, calendar: Calendar, notice: CellNotice): unknown {
  const number = Number(text);
  if (format.kind === 'padded' && /^\d+$/.test(text)) return padDigits(text, format.slots);
  const value = formatted(number, format, calendar, notice);
  if (value !== undefined) return value;
  if (text.length <= SURE_DIGITS && (text === '0' || (number !== 0 && Number.isFinite(number)))) return number;
  if (/^[-+]?\d+$/.test(text)) return Number.isSafeInteger(number) ? number : BigInt(text);
  if (fitsFloat(text)) return number;
  notice('has a number with more digits than a float holds, which is read as text');
  return text;
}
