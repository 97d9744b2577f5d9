// An ODS is XML, so the scanner streams it, where @e965/xlsx would hold its text and an object for every cell.
import { RowError } from '../../../contract/errors.js';
import type { Zone } from '../../../values/zones.js';
import { parseArea } from '../../xlsx/references.js';
import type { Tab } from '../../xlsx/tabs.js';
import type { Span } from '../../xlsx/xml-edit.js';
import type { Parts } from '../../xlsx/xml-parts.js';
import type { Tag, XmlHandler } from '../../xlsx/xml-scanner.js';
import type { Book, NamedArea } from '../book.js';
import { hasPassword } from '../problems.js';
import { OdsSheetReader } from './ods-sheet.js';
import { OdsStyles } from './ods-styles.js';
import { Sections } from './sections.js';

type OdsSheet = Tab & Span;

const MANIFEST = 'META-INF/manifest.xml';
const CORNER = String.raw`\$?('(?:[^']|'')*'|[^.':]*)\.([$\w]+)`;
const ADDRESS = new RegExp(`^${CORNER}(?::${CORNER})?$`);

export async function openPackedOds(parts: Parts, zone: Zone): Promise<Book<OdsSheet>> {
  if (parts.has(MANIFEST))
    await parts.scan(MANIFEST, {
      open(element) {
        if (element === 'encryption-data') throw hasPassword();
      },
    });
  const styles = new OdsStyles();
  if (parts.has('styles.xml')) await parts.scan('styles.xml', styles);
  const { input, limits } = parts.archive;
  return openOds(new Sections(() => parts.text('content.xml'), limits), input.size, zone, styles);
}

/** The list of sheets is spread over the whole text, so that is scanned once before any row is given. */
export async function openOds(
  sections: Sections,
  fileSize: number,
  zone: Zone,
  styles = new OdsStyles(),
): Promise<Book<OdsSheet>> {
  const outline = new Outline(styles);
  await sections.scan(outline);
  const { sheets, names, dayZero } = outline;
  if (sheets.length === 0) throw new RowError('it is an OpenDocument file with no sheets, not a workbook');
  const calendar = { system: dayZero.startsWith('1904') ? '1904' : '1899', zone } as const;
  return {
    sheets,
    fill: (sheet, grid) => sections.steps(sheet, new OdsSheetReader(styles, calendar, grid, fileSize)),
    names: () => names.map(({ address, ...name }) => ({ ...name, target: targetOf(address, sheets) })),
    close: () => sections.close(),
  };
}

class Outline implements XmlHandler {
  readonly sheets: OdsSheet[] = [];
  readonly names: (NamedArea & { address: string })[] = [];
  dayZero = '';
  #isInBody = false;
  #depth = 0;
  /** That of the element whose children are the sheets. Tables further down belong to links and drawings. */
  #bookDepth = NaN;
  #sheet: OdsSheet | undefined;

  constructor(private readonly styles: OdsStyles) {}

  open(element: string, tag: Tag): void {
    this.#depth++;
    if (!this.#isInBody) {
      this.#isInBody = element === 'body';
      this.styles.open(element, tag);
    } else if (element === 'spreadsheet') this.#bookDepth ||= this.#depth;
    else if (element === 'null-date') this.dayZero = tag.attribute('date-value') ?? '';
    else if (element === 'table' && this.#depth === this.#bookDepth + 1) {
      const name = tag.attribute('name') ?? `Sheet${this.sheets.length + 1}`;
      const visibility = this.styles.isHidden(tag.attribute('style-name')) ? 'hidden' : 'visible';
      this.sheets.push((this.#sheet = { name, visibility, kind: 'worksheet', start: tag.start, end: tag.end }));
    } else if (element === 'named-range' || element === 'named-expression' || element === 'database-range') {
      const name = tag.attribute('name') ?? '';
      const address = tag.attribute('cell-range-address') ?? tag.attribute('target-range-address') ?? '';
      const isHeaderless = tag.attribute('contains-header') === 'false';
      if (!name.startsWith('__Anonymous')) this.names.push({ name, scope: this.#sheet, address, isHeaderless });
    }
  }

  text(text: string): void {
    if (!this.#isInBody) this.styles.text(text);
  }

  close(element: string, tag: Tag): void {
    if (!this.#isInBody) this.styles.close(element);
    if (this.#depth-- !== this.#bookDepth + 1 || !this.#sheet) return;
    this.#sheet.end = tag.end;
    this.#sheet = undefined;
  }
}

/** Of an address such as `$'Q 1'.$A$5:.$F$15`. */
function targetOf(address: string, sheets: readonly Tab[]): NamedArea['target'] {
  const [, first = '', from, last, to = from] = ADDRESS.exec(address) ?? [];
  const name = first.startsWith("'") ? first.slice(1, -1).replaceAll("''", "'") : first;
  const [sheet, area] = [sheets.find((each) => each.name === name), parseArea(`${from}:${to}`)];
  return sheet && area && (!last || last === first) ? { sheet, area } : undefined;
}
