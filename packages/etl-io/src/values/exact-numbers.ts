/** A number's digits without zeros at either end, and the power of ten of the first. */
function significant(text: string): [digits: string, exponent: number] {
  const [mantissa = '', exponent = '0'] = text.replace(/^[-+]/, '').split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return [digits.slice(0, end), end === 0 ? 0 : Number(exponent) + digits.length - fraction.length];
}

/** The digits that any float holds, and that a spreadsheet keeps. */
export const SURE_DIGITS = 15;

/** Whether a number's text may have been too large or too small for a float. */
export const isExtreme = (value: number): boolean => !(Math.abs(value) > 1e-300 && Math.abs(value) < 1e300);

/** Whether a float gives the text's digits back. So it does for one that was printed with 17 or more. */
export function fitsFloat(text: string): boolean {
  const value = Number(text);
  if (String(value) === text) return Number.isFinite(value);
  if (!Number.isFinite(value)) return false;
  const [digits, exponent] = significant(text);
  if (digits === '') return true;
  const isSame = (printed: string): boolean => significant(printed).join() === `${digits},${exponent}`;
  if (isSame(String(value))) return true;
  if (digits.length >= 100) return false;
  // Writers differ in how they round an exact half.
  return (
    isSame(value.toPrecision(digits.length)) || significant(value.toPrecision(digits.length + 1))[0] === `${digits}5`
  );
}

/** A number without loss: an integer past the safe range is a bigint, and a fraction too long for a float is text. */
export function exactNumber(text: string, warn: (message: string) => void): number | bigint | string {
  if (/^[-+]?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  if (fitsFloat(text)) return Number(text);
  warn('a number has more digits than a float holds, and is kept as text');
  return text;
}

/** The number that up to 15 digits spell, or NaN if there is none or anything else among them. */
export function digitsAt(text: string, start: number, end: number): number {
  let number = start < end ? 0 : NaN;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return NaN;
    number = number * 10 + digit;
  }
  return number;
}

/** A decimal from its digits as a whole number. */
export function decimalText(unscaled: string, scale: number): string {
  if (scale === 0) return unscaled;
  const sign = unscaled.startsWith('-') ? '-' : '';
  const digits = unscaled.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
