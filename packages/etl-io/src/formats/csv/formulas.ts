/** Numbers, phone numbers, names after an @, and dashes. None of them can call a function or name a cell's sheet. */
const HARMLESS = [
  /^[-+]\s?\p{Sc}?[\d\s.,'()/-]*(?:(?<=\d)[eE][-+]?\d+|\s?(?:x|ext\.?) ?\d+)?\s?[\p{Sc}%]?$/u,
  /^-Infinity$/,
  /^@[\p{L}\p{N}_.@-]*$/u,
];

/** Whether a spreadsheet would run the text. Some skip white space before the sign, or take its full-width form. */
export function isFormula(text: string): boolean {
  const first = text.charCodeAt(0);
  if (first > 0x40 && first < 0xa0) return false;
  if (!/^\s*[-=+@＝＋－＠]/.test(text)) return false;
  const trimmed = text.trim();
  return trimmed.length > 64 || !HARMLESS.some((pattern) => pattern.test(trimmed));
}
