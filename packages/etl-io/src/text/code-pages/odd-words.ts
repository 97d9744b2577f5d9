import type { CodePage } from './pages.js';

/** The letters beyond ASCII of the languages that Latin pages serve. One word seldom mixes two of them. */
const ALPHABETS = [
  'àâæçéèêëîïôœùûüÿ',
  'äöüßé',
  'áéíóúñüªº',
  'áàâãçéêíóôõúüªº',
  'àèéìíòóùúçïü',
  'åäöæøéšž',
  'áðéíóúýþæöø',
  'äöüõšž',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž',
  'áäčďéíĺľňóôŕšťúýž',
  'áéíóöőúüű',
  'ăâîşţ',
  'čćđšž',
  'çğıöşüâîûi\u0307',
  'ąčęėįšųūž',
  'āčēģīķļņšūž',
];

const CONSONANT = '[b-df-hj-np-tv-xz]';
/** Western and Central European pages put other letters at the same bytes. These are places where one does not stand. */
const MISPLACED = new RegExp(
  [
    // What à, å, ë, è, ê, æ, ø, ì, ï, ñ, ò, ã, õ and ù turn into.
    `(?<!${CONSONANT})[ŕĺ]|[ŕĺ](?![bcčdhkmnpsštvzž])`,
    `(?<=[bcdfgmpstvx])č${CONSONANT}|(?<=[hlnr])č[cgmrsvt]|ę[mn]|ć[b-dfghlnp-tv]`,
    `(?<=${CONSONANT})ř[dgjlnrsvy]|(?<![bdfmnptv])ě|ď[cdgnqrsvz]|ń[aeiouáéíóú]|ň[clmr]|ăo|őe|iů$`,
    'ų[a-rt-z]|iė',
    // What č, ć, ě, ř, đ, ů and their Baltic and Turkish neighbours turn into.
    '[aeo]è|è[aiouáí]|æ[aiou]|[aeiou]æ|ø[aiíáou]|[aeiouáí]ø|^ð|ð[jkpt]|ù[a-z]|œ[^cdisu]|ì[a-z]{2}',
    // A letter alone, unless it is a word or is cut short by a point.
    '^(?![àáåèéêíòóôőø])\\p{L}$',
  ].join('|'),
  'iu',
);

const NEVER = /[\p{Cc}\p{Co}\p{Cn}¤\ufffd\u2500-\u259f]/u;
/** Marks that belong within or before words are left out. */
const SYMBOL = String.raw`[^\0-\x7f\p{L}\p{M}\s‘’´·–—…“”„«»\u00ad\u200e\u200f]`;
const ODD_IN_ALPHABETS = new RegExp(
  [
    String.raw`\p{L}${SYMBOL}+\p{L}`,
    String.raw`(?![¿¡°§])${SYMBOL}\p{L}{2}`,
    String.raw`\p{L}{2}(?![®™©°²³€£])${SYMBOL}`,
    String.raw`\p{Ll}(?![A-Z])\p{Lu}`,
    String.raw`(?![a-zßµ])\p{Ll}\p{Lu}`,
    String.raw`\p{L}{3}³`,
    String.raw`${SYMBOL}{2}`,
  ].join('|'),
  'u',
);
const MIXED_SCRIPTS = /\p{sc=Latin}(?![\p{sc=Latin}µ])[\p{L}\p{M}]|(?![\p{sc=Latin}µ])[\p{L}\p{M}]\p{sc=Latin}/u;
/** What the accents of a Latin word turn into, where two bytes make a character. */
const AMID_LATIN = /[a-zA-Z][^\0-\x7f][a-z]|^[^\0-\x7f][a-z]|[a-z]{2}[^\0-\x7f]$|[\uff61-\uff9f][^\uff61-\uff9f]/u;

/** Whether no one would write the word, which shows that the page is the wrong one. */
export function isOdd(word: string, bytes: Buffer, { script, common }: CodePage): boolean {
  if (NEVER.test(word) || common?.test(bytes.toString('latin1')) === false) return true;
  if (script === 'ideographs') return AMID_LATIN.test(word);
  if (ODD_IN_ALPHABETS.test(word) || MIXED_SCRIPTS.test(word)) return true;
  if (script === 'alphabet') return false;
  if (MISPLACED.test(word)) return true;
  const accented = [...word.toLowerCase().matchAll(/(?![a-zµ])\p{L}/gu)].map(([letter]) => letter);
  if (accented.length > 2 && !/[a-z]/i.test(word)) return true;
  return !ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
}
