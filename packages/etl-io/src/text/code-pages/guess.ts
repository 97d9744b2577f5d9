import { isAscii } from 'node:buffer';
import { RowError, shown } from '../../contract/errors.js';
import { notUtf8 } from '../encoding.js';
import { plausibleReadings, type Reading } from './detect.js';
import { type CodePage, decodeAs, PAGES } from './pages.js';

/** The bytes that are looked through for words, from the first that is in question. */
const LOOK_AHEAD = 1024 ** 2;
const MOST_WORDS = 500;
/** No character of any page has a byte below `@`, so text can be cut there. */
const WORD = /[.@-\xff]+/g;
const HIGH = /[\x80-\xff]/;

const MAY_BE_UTF8 = /[\xc2-\xf0][\x80-\xbf]/;
const LATIN_UTF8 = String.raw`(?:[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf])+`;
const OTHER_UTF8 = String.raw`(?:[\xce-\xd1][\x80-\xbf]){3,}|(?:[\xe3-\xed][\x80-\xbf]{2}){2,}|\xf0\x9f[\x80-\xbf]{2}|\xef\xbb\xbf`;
const wholeRun = (source: string): RegExp => new RegExp(String.raw`(?<![\x80-\xff])(?:${source})(?![\x80-\xff])`);
/** A run of bytes that makes sense as UTF-8. In other scripts a short one does so by chance, unless a Latin word has it. */
const UTF8 = {
  latin: wholeRun(`${LATIN_UTF8}|${OTHER_UTF8}`),
  other: wholeRun(`(?<=[a-z]{2})${LATIN_UTF8}|(?<=[A-Za-z])${LATIN_UTF8}(?=[a-z])|${OTHER_UTF8}`),
};

/**
 * Decodes text that is not UTF-8 by the code page that its words show. Pages that read it alike so far all stay in the
 * running, and the words decide again where those part.
 */
export async function* decodeByGuess(
  chunks: AsyncIterable<Buffer>,
  warn: (message: string) => void,
): AsyncGenerator<string> {
  const source = wholeWords(chunks);
  const ahead: Buffer[] = [];
  const seen = new Set<string>();
  let [pages, named]: [readonly CodePage[], CodePage?] = [PAGES];
  let failure: { error: unknown } | undefined;

  const lookAhead = async (): Promise<void> => {
    try {
      let size = ahead.reduce((sum, { length }) => sum + length, 0);
      for (let next; size < LOOK_AHEAD && !(next = await source.next()).done; size += next.value.length)
        ahead.push(next.value);
    } catch (error) {
      failure ??= { error };
    }
  };
  try {
    for (let piece; (piece = ahead.shift() ?? (failure ? undefined : (await source.next()).value));) {
      if (isAscii(piece)) {
        yield piece.toString('latin1');
        continue;
      }
      if (!named || !readAlike(pages, piece)) {
        await lookAhead();
        const coming = Buffer.concat([piece, ...ahead]);
        const { reading, words } = weigh(coming, pages, seen);
        const page = reading?.pages.find(({ region }) => region);
        if (!reading || !page) {
          const offset = firstInQuestion(piece, named && pages);
          yield decodeAs(pages[0] as CodePage, piece.subarray(0, offset));
          throw UTF8.latin.test(words.join(' ')) ? mixed() : notUtf8(coming, offset, 'its code page is in doubt');
        }
        // The words that were weighed may not reach as far as the pages differ.
        pages = reading.pages.filter((each) => decodeAs(each, piece) === decodeAs(page, piece));
        if (page !== named)
          warn(
            `it is not UTF-8, and is read as ${page.name} (${page.region}), as in ${shown(example(reading))}; encoding (--encoding) sets this`,
          );
        named = page;
      }
      yield* checked(piece, named);
    }
    if (failure) throw failure.error;
  } finally {
    await source.return();
  }
}

/** Where each byte is a character, it is enough to try each byte that occurs. */
function readAlike(pages: readonly CodePage[], piece: Buffer): boolean {
  if (pages.length === 1) return true;
  const isByByte = pages.every(({ script }) => script !== 'ideographs');
  const sample = isByByte ? bytesOf([...new Set(piece.toString('latin1').match(/[\x80-\xff]/g))].join('')) : piece;
  return new Set(pages.map((page) => decodeAs(page, sample))).size === 1;
}

/** Weighs the coming words on which the pages differ, with some of those that were weighed before. */
function weigh(coming: Buffer, pages: readonly CodePage[], seen: Set<string>): { reading?: Reading; words: string[] } {
  const earlier = [...seen].slice(0, MOST_WORDS);
  const found = new Set<string>();
  const passed = new Set<string>();
  for (const [word] of coming.toString('latin1', 0, LOOK_AHEAD).matchAll(WORD)) {
    if (!HIGH.test(word) || passed.has(word) || found.has(word)) continue;
    (readAlike(pages, bytesOf(word)) ? passed : found).add(word);
    if (found.size === MOST_WORDS) break;
  }
  for (const word of found) seen.add(word);
  const words = [...found, ...earlier.slice(0, found.size)];
  const [reading, rival] = plausibleReadings(words.map(bytesOf), pages);
  return { reading: rival ? undefined : reading, words };
}

const bytesOf = (word: string): Buffer => Buffer.from(word, 'latin1');

const example = ({ text }: Reading): string => text.split(' ', 3).join(' ').trim().slice(0, 30);

/** Where the first word starts that is not ASCII, or that the pages read differently. */
function firstInQuestion(piece: Buffer, pages: readonly CodePage[] | undefined): number {
  for (const { 0: word, index } of piece.toString('latin1').matchAll(WORD))
    if (HIGH.test(word) && !(pages && readAlike(pages, bytesOf(word)))) return index + word.search(HIGH);
  return 0;
}

/** The piece's text, up to anything that does not belong to the page. */
function* checked(piece: Buffer, page: CodePage): Generator<string> {
  const bytes = piece.toString('latin1');
  const utf8 = MAY_BE_UTF8.test(bytes) ? bytes.search(page.script === 'latin' ? UTF8.latin : UTF8.other) : -1;
  const text = decodeAs(page, utf8 < 0 ? piece : piece.subarray(0, utf8));
  const stray = text.search(/[\ufffd\x80-\x9f]/);
  yield stray < 0 ? text : text.slice(0, stray);
  if (stray >= 0)
    throw new RowError(
      `the text was read as ${page.name}, but the bytes from here on do not fit that encoding; set encoding (--encoding)`,
    );
  if (utf8 >= 0) throw mixed();
}

const mixed = (): RowError =>
  new RowError(
    'the text mixes UTF-8 with a code page, as when files are joined; convert the parts to one encoding, or set encoding (--encoding) if the file has only one',
  );

/** Cuts between words. A run with no gap in it waits for its end. */
async function* wholeWords(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  const held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const end = chunk.findLastIndex((byte) => byte < 0x40 && byte !== 0x2e) + 1;
    if (end > 0) yield Buffer.concat([...held.splice(0), chunk.subarray(0, end)]);
    held.push(Buffer.from(chunk.subarray(end)));
    if ((size = end > 0 ? chunk.length - end : size + chunk.length) > LOOK_AHEAD)
      throw new RowError(
        'it is not UTF-8, and has no words from which to guess its code page; set encoding (--encoding)',
      );
  }
  yield Buffer.concat(held);
}
