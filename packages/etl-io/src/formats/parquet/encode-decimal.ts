const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?$/;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** A float holds every whole number of so many digits. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/** The digits of a decimal before the point without leading zeros, and after it. */
export function decimalParts(value: unknown): { sign: string; whole: string; fraction: string } | undefined {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const [, sign = '', whole, fraction = ''] = DECIMAL.exec(String(value)) ?? [];
  if (whole === undefined) return undefined;
  return { sign, whole: whole.startsWith('0') ? whole.replace(/^0+/, '') : whole, fraction };
}

/** A decimal's digits as a whole number, if it fits the size exactly. */
export function unscaled(value: unknown, precision: number, scale: number): number | bigint | undefined {
  const short = typeof value === 'string' ? shortUnscaled(value, scale) : undefined;
  if (short !== undefined && Math.abs(short) < (POWERS[Math.min(precision, EXACT_DIGITS)] as number)) return short;
  const parts = decimalParts(value);
  if (!parts || parts.whole.length > precision - scale) return undefined;
  const { sign, whole, fraction } = parts;
  if (fraction.length > scale && /[1-9]/.test(fraction.slice(scale))) return undefined;
  return BigInt(`${sign}0${whole}${fraction.slice(0, scale).padEnd(scale, '0')}`);
}

/** The usual case, with no pattern and no bigint. It is exact where it has no more than `EXACT_DIGITS`. */
function shortUnscaled(text: string, scale: number): number | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  const last = text.length - 1;
  if (last < start) return undefined;
  let [units, decimals] = [0, 0];
  for (let index = start; index <= last; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) units = units * 10 + (code - ZERO);
    else if (code === POINT && decimals === 0 && index > start && index < last) decimals = last - index;
    else return undefined;
  }
  const factor = POWERS[scale - decimals];
  return factor === undefined ? undefined : start === 0 ? units * factor : 0 - units * factor;
}
