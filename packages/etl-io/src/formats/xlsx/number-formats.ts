/** What a cell's number format makes of its number. */
export type NumberFormat =
  | { readonly kind: 'number' | 'text' | 'date' | 'time' | 'datetime' | 'duration' | 'blankRecord' }
  /** `slots` has `null` for each digit, between the text that is shown as it is. */
  | { readonly kind: 'padded'; readonly slots: readonly (string | null)[] };

export const GENERAL: NumberFormat = { kind: 'number' };

/** Looks like General. It marks a written row that has only empty values, to tell it from a blank row. */
export const BLANK_RECORD_CODE = 'General;\\-General;General;@';

/** The formats that a workbook need not define, by id. Those past 26 belong to East Asian and Thai locales. */
const BUILT_IN = {
  date: [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81],
  time: [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80],
  datetime: [22, 77],
  duration: [46, 79],
  text: [49],
};

/** The format of each style, from its id and the codes that the workbook defines. */
export function formatsOf(ids: readonly number[], codes: ReadonlyMap<number, string>): NumberFormat[] {
  const defined = new Map([...codes].map(([id, code]) => [id, parseFormat(code)]));
  return ids.map((id) => defined.get(id) ?? builtInFormat(id));
}

function builtInFormat(id: number): NumberFormat {
  const kind = (Object.keys(BUILT_IN) as (keyof typeof BUILT_IN)[]).find((each) => BUILT_IN[each].includes(id));
  return kind ? { kind } : GENERAL;
}

const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]?|General|G\/\p{L}+|Standard|AM\/PM|A\/P|E[-+]|./gisu;
const LONGEST_CODE = 255;

export function parseFormat(code: string): NumberFormat {
  if (code === BLANK_RECORD_CODE) return { kind: 'blankRecord' };
  if (code === '@') return { kind: 'text' };
  const all: string[] = code.slice(0, LONGEST_CODE).match(TOKEN) ?? [];
  const tokens = all.includes(';') ? all.slice(0, all.indexOf(';')) : all;
  const has = (pattern: RegExp): boolean => tokens.some((token) => pattern.test(token));

  if (has(/^\[(h+|m+|s+)\]$/i)) return { kind: 'duration' };
  // A unit that its writer left unquoted, as in `0.0 m`, makes no date.
  const isNumeric = has(/^[#?]$/) || tokens.find((token) => /^[0ydmhs]$/i.test(token)) === '0';
  if (isNumeric) return paddedFormat(tokens) ?? GENERAL;
  const hasTime = has(/^[hs]$/i);
  const hasDate = has(/^[yd]$/i) || (!hasTime && has(/^m$/i));
  if (hasDate) return { kind: hasTime ? 'datetime' : 'date' };
  return hasTime ? { kind: 'time' } : GENERAL;
}

/** A format such as `00000` or `000-00-0000`, which is for codes and not for amounts. */
function paddedFormat(tokens: readonly string[]): NumberFormat | undefined {
  const digits = tokens.filter((token) => token === '0' || token === '#');
  if (digits.length < 2 || digits[0] !== '0' || tokens.some((token) => /^([.,%?]|E[-+])$/i.test(token)))
    return undefined;
  const slots = tokens.map((token) => {
    if (token === '0' || token === '#') return null;
    return /^[[_*]/.test(token) ? '' : token.replace(/^["\\]|(?<=..)"$/g, '');
  });
  return { kind: 'padded', slots };
}

/** Digits as a padded format shows them. Those that it has no slot for go in the first. */
export function padDigits(digits: string, slots: readonly (string | null)[]): string {
  const width = slots.filter((slot) => slot === null).length;
  const padded = digits.padStart(width, '0');
  let end = padded.length - width;
  let start = 0;
  return slots.map((slot) => slot ?? padded.slice(start, (start = ++end))).join('');
}
