import type { ReadContext } from '../../../contract/format.js';
import type { Input, SeekableInput } from '../../../contract/input.js';
import { decodeText } from '../../../text/decode.js';
import type { Zone } from '../../../values/zones.js';
import type { Book } from '../book.js';
import { requireHoldable } from '../problems.js';
import { openOds } from './ods.js';
import { Sections } from './sections.js';
import { openXml2003 } from './xml-2003.js';

const LARGEST_PAGE_MIB = 64;
const HTML_ROOT = /^(html|head|body|meta|style|title|link|script|div|span|p|br|h[1-6]|center|font|b|form)$/i;

/** Opens HTML or XML that is named like a workbook. `start` is its first text. */
export async function openMarkup(
  file: SeekableInput,
  start: string,
  zone: Zone,
  context: ReadContext,
): Promise<Book | 'xml'> {
  const [, prefix, root = ''] = /<([\w.-]+:)?([a-z_][\w.-]*)/i.exec(start.replace(/<!--.*?(-->|$)/gs, '')) ?? [];
  const isArchive = /^\s*MIME-Version:/i.test(start);
  const hasRows = /<table[\s>]/i.test(start) && /<t[rhd][\s>]/i.test(start);
  const isPage = (HTML_ROOT.test(root) && !prefix) || (hasRows && (/^table$/i.test(root) || !start.includes('<?xml')));
  if (isArchive || isPage || /<!doctype html/i.test(start)) {
    requireHoldable(file, 'HTML', LARGEST_PAGE_MIB, context.limits);
    let page = '';
    if (isArchive)
      page = await (await import('./mhtml.js')).pagesOf(file, (input, head) => textOf(input, head, context));
    else for await (const text of textOf(file, start, context)) page += text;
    const book = (await import('./html.js')).openHtml(page, context);
    context.warn(
      'it is HTML, not a workbook, so its tables are read as sheets, and each value as the text that is shown',
    );
    return book;
  }

  const sections = new Sections(() => textOf(file, start, context), context.limits);
  if (root === 'document' && start.includes('opendocument')) return openOds(sections, file.size, zone);
  if (root === 'Workbook' && start.includes('urn:schemas-microsoft-com:office:spreadsheet')) {
    context.warn("it is not a binary or zipped workbook, and is read as Excel's XML Spreadsheet 2003");
    return openXml2003(sections, file.size, zone);
  }
  context.warn('it is XML, not a workbook, and is read as that; format (--from) xml gives it the options of XML');
  return 'xml';
}

/** In the encoding that the option names, or else the one that `head` declares. */
function textOf(
  file: Pick<SeekableInput, 'size' | 'chunks'>,
  head: string,
  context: ReadContext,
): AsyncIterable<string> {
  const [, declared] =
    /(?:<\?xml[^>]*?encoding|(?:<meta[^>]*?|Content-Type:[^<]*?)charset)\s*=\s*["']?([\w-]+)/i.exec(head) ?? [];
  // Text that is truly UTF-16 shows it by its bytes.
  const encoding = context.options.encoding ?? (/^(utf-?16|unicode)/i.test(declared ?? '') ? undefined : declared);
  const input = { uri: undefined, chunks: () => file.chunks(0, file.size) } as Input;
  return decodeText(input, { ...context, options: { ...context.options, encoding } });
}
