// How often a short CSV file in a code page is read right, refused or misread. Its values are the names of countries,
// languages, currencies and months in Node's own locale data. Run it with: node bench/code-pages.js
import iconv from 'iconv-lite';
import { readCsv } from '../dist/etl-io.js';

const FILES = 200;
const SIZES = [1, 2, 5, 20, 100];
const GROUPS = {
  Western: { 'windows-1252': 'de fr es pt it nl sv da nb fi is ca' },
  'Central European': { 'windows-1250': 'pl cs sk hu ro hr sl' },
  Cyrillic: { 'windows-1251': 'ru uk bg sr' },
  Japanese: { shift_jis: 'ja' },
  Chinese: { gbk: 'zh-Hans', big5: 'zh-Hant' },
  Korean: { 'euc-kr': 'ko' },
  'others, to be refused': {
    ...{ 'windows-1254': 'tr', 'windows-1257': 'lt lv', 'windows-1253': 'el', 'windows-1255': 'he' },
    ...{
      'windows-1256': 'ar',
      'windows-874': 'th',
      'koi8-r': 'ru',
      ibm866: 'ru',
      macintosh: 'fr',
      cp850: 'de',
      'euc-jp': 'ja',
    },
  },
};

const letters = [...'abcdefghijklmnopqrstuvwxyz'];
const pairs = letters.flatMap((first) => letters.map((second) => first + second));

function namesIn(locale, encoding) {
  const of = (type, codes) => {
    const names = new Intl.DisplayNames(locale, { type, fallback: 'none' });
    return codes.flatMap((code) => names.of(code) ?? []);
  };
  const months = Array.from({ length: 12 }, (_, month) =>
    new Date(2026, month).toLocaleString(locale, { month: 'long' }),
  );
  const regions = pairs.map((pair) => pair.toUpperCase());
  return [
    ...of('region', regions),
    ...of('language', pairs),
    ...of('currency', Intl.supportedValuesOf('currency')),
    ...months,
  ].filter((name) => /[^ -~]/.test(name) && iconv.decode(iconv.encode(name, encoding), encoding) === name);
}

let seed = 18;
const pick = (items) => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];

async function outcomeOf({ encoding, names }, size) {
  const values = Array.from({ length: size }, () => pick(names));
  const bytes = iconv.encode(`id;name\r\n${values.map((value, id) => `${id};${value}\r\n`).join('')}`, encoding);
  const rows = await readCsv(bytes, { delimiter: ';', onWarning() {} })
    .toArray()
    .catch(() => undefined);
  return !rows ? 'refused' : rows.every(({ name }, id) => name === values[id]) ? 'right' : 'wrong';
}

console.log(`| values beyond ASCII | ${SIZES.join(' | ')} |\n|${' --- |'.repeat(SIZES.length + 1)}`);
for (const [group, pages] of Object.entries(GROUPS)) {
  const sources = Object.entries(pages).flatMap(([encoding, locales]) =>
    locales.split(' ').map((locale) => ({ encoding, names: namesIn(locale, encoding) })),
  );
  const cells = [];
  for (const size of SIZES) {
    const counts = { right: 0, refused: 0, wrong: 0 };
    for (let file = 0; file < FILES; file++) counts[await outcomeOf(sources[file % sources.length], size)]++;
    cells.push(Object.values(counts).join(' / '));
  }
  console.log(`| ${group} | ${cells.join(' | ')} |`);
}
