import iconv from 'iconv-lite';

/** A legacy encoding, and what its text looks like. */
export interface CodePage {
  /** As the option `encoding` takes it. */
  name: string;
  /** The detector's names for it. */
  aliases: readonly string[];
  script: 'latin' | 'alphabet' | 'ideographs';
  /** For a page that is ever taken. The others are weighed only so that their text is not read as one of these. */
  region?: string;
  /** Matches the bytes of a word that has only the characters in everyday use. */
  common?: RegExp;
}

export const PAGES: readonly CodePage[] = [
  { name: 'windows-1252', aliases: ['windows-1252'], script: 'latin', region: 'Western' },
  { name: 'windows-1250', aliases: ['windows-1250'], script: 'latin', region: 'Central European' },
  { name: 'windows-1251', aliases: ['windows-1251'], script: 'alphabet', region: 'Cyrillic' },
  { name: 'shift_jis', aliases: ['cp932', 'shift_jis'], script: 'ideographs', region: 'Japanese' },
  {
    name: 'gbk',
    aliases: ['gb18030'],
    script: 'ideographs',
    region: 'simplified Chinese',
    common: /^(?:[^\x80-\xff]|[\xa1-\xa3\xb0-\xf7][\xa1-\xfe])*$/,
  },
  {
    name: 'big5',
    aliases: ['big5'],
    script: 'ideographs',
    region: 'traditional Chinese',
    common: /^(?:[^\x80-\xff]|[\xa1-\xf9][^])*$/,
  },
  {
    name: 'euc-kr',
    aliases: ['cp949', 'euc-kr'],
    script: 'ideographs',
    region: 'Korean',
    common: /^(?:[^\x80-\xff]|[\xa1-\xc8][\xa1-\xfe])*$/,
  },
  { name: 'windows-1254', aliases: ['windows-1254'], script: 'latin' },
  { name: 'windows-1257', aliases: ['windows-1257'], script: 'latin' },
  { name: 'iso-8859-2', aliases: ['iso-8859-2'], script: 'latin' },
  { name: 'iso-8859-15', aliases: ['iso8859-15'], script: 'latin' },
  { name: 'macintosh', aliases: ['macroman'], script: 'latin' },
  { name: 'cp850', aliases: ['cp850'], script: 'latin' },
  { name: 'windows-1253', aliases: ['windows-1253'], script: 'alphabet' },
  { name: 'windows-1255', aliases: ['windows-1255'], script: 'alphabet' },
  { name: 'windows-1256', aliases: ['windows-1256'], script: 'alphabet' },
  { name: 'windows-874', aliases: ['cp874', 'tis-620'], script: 'alphabet' },
  { name: 'koi8-r', aliases: ['koi8-r'], script: 'alphabet' },
  { name: 'ibm866', aliases: ['ibm866', 'cp866'], script: 'alphabet' },
  { name: 'euc-jp', aliases: ['euc-jp', 'euc_jis_2004'], script: 'ideographs' },
];

/** Bytes that the page lacks become U+FFFD. Node's own decoder lacks the syllables that Windows adds to EUC-KR. */
export const decodeAs = ({ name }: CodePage, bytes: Buffer): string => iconv.decode(bytes, name);
