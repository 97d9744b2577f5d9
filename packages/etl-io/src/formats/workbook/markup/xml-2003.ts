import { RowError } from '../../../contract/errors.js';
import { DAY } from '../../../values/calendar.js';
import type { Zone } from '../../../values/zones.js';
import { cellValue } from '../../xlsx/cell-value.js';
import type { Grid } from '../../xlsx/grid.js';
import { GENERAL, type NumberFormat, parseFormat } from '../../xlsx/number-formats.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import { columnLetters, parseArea, splitReference } from '../../xlsx/references.js';
import { type Calendar, fromSerial } from '../../xlsx/serials.js';
import type { Tab } from '../../xlsx/tabs.js';
import type { Span } from '../../xlsx/xml-edit.js';
import type { Tag, XmlHandler } from '../../xlsx/xml-scanner.js';
import type { Book, NamedArea } from '../book.js';
import { countOf, rowEnder } from './repeats.js';
import type { Sections } from './sections.js';

type XmlSheet = Tab & Span;
type Formats = ReadonlyMap<string | undefined, NumberFormat>;

const TYPES = new Map(Object.entries({ Number: 'n', Boolean: 'b', Error: 'e', DateTime: 'd' }));
const MARCH_1900 = Date.UTC(1900, 2, 1);

/** Excel's "XML Spreadsheet 2003". It is scanned once for its sheets, and then streams. */
export async function openXml2003(sections: Sections, fileSize: number, zone: Zone): Promise<Book<XmlSheet>> {
  const sheets: XmlSheet[] = [];
  const names: (NamedArea & { formula: string })[] = [];
  const formats = new Map<string | undefined, NumberFormat>();
  const calendar: Calendar = { system: '1900', zone };
  let sheet: XmlSheet | undefined;
  let style: string | undefined;
  let latest = '';
  await sections.scan({
    open(element, tag) {
      latest = element;
      if (element === 'Style')
        formats.set((style = tag.attribute('ID')), formats.get(tag.attribute('Parent')) ?? GENERAL);
      else if (element === 'NumberFormat') formats.set(style, formatOf(tag.attribute('Format') ?? ''));
      else if (element === 'Date1904') calendar.system = '1904';
      else if (element === 'NamedRange')
        names.push({ name: tag.attribute('Name') ?? '', scope: sheet, formula: tag.attribute('RefersTo') ?? '' });
      else if (element === 'Worksheet') {
        const name = tag.attribute('Name') ?? `Sheet${sheets.length + 1}`;
        sheets.push((sheet = { name, visibility: 'visible', kind: 'worksheet', start: tag.start, end: tag.end }));
      }
    },
    text(text) {
      if (sheet && latest === 'Visible' && text.includes('Hidden'))
        sheet.visibility = text.includes('Very') ? 'very hidden' : 'hidden';
    },
    close(element, tag) {
      if (element !== 'Worksheet' || !sheet) return;
      sheet.end = tag.end;
      sheet = undefined;
    },
  });
  if (sheets.length === 0) throw new RowError('it is an XML workbook with no sheets');
  return {
    sheets,
    fill: (each, grid) => sections.steps(each, new XmlSheetReader(formats, calendar, grid, fileSize)),
    names: () => names.map(({ formula, ...name }) => ({ ...name, target: targetOf(formula, sheets) })),
    close: () => sections.close(),
  };
}

/** A format is a code, or a name such as `Short Date`. */
function formatOf(code: string): NumberFormat {
  if (code === 'General Date') return { kind: 'datetime' };
  if (/^(Short|Medium|Long) (Date|Time)$/.test(code)) return { kind: code.endsWith('Date') ? 'date' : 'time' };
  return /^(General Number|(Euro )?Currency|Fixed|Standard|Percent|Scientific|Yes\/No|True\/False|On\/Off)$/.test(code)
    ? GENERAL
    : parseFormat(code);
}

/** Of a formula such as `=Sheet1!R5C1:R15C6`. */
function targetOf(formula: string, sheets: readonly Tab[]): NamedArea['target'] {
  const reference = splitReference(formula.replace(/^=/, ''));
  const corners = reference.rest.split(':').map((corner) => {
    const [whole, row = '', column] = /^(?:R(\d+))?(?:C([1-9]\d{0,4}))?$/.exec(corner) ?? [];
    return whole ? (column ? columnLetters(Number(column) - 1) : '') + row : '?';
  });
  const [sheet, area] = [
    sheets.find(({ name }) => name === reference.sheet),
    parseArea(`${corners[0]}:${corners.at(-1)}`),
  ];
  return sheet && area && { sheet, area };
}

class XmlSheetReader implements XmlHandler {
  readonly #columnStyles: (string | undefined)[] = [];
  readonly #endRow: (times: number) => void;
  #nextLine = 1;
  #nextColumn = 0;
  #tableStyle: string | undefined;
  #row: { times: number; style: string | undefined } = { times: 1, style: undefined };
  #cell: { style: string | undefined; hasFormula: boolean; type?: string | undefined; text?: string } | undefined;
  #isInData = false;
  #isInComment = false;

  constructor(
    private readonly formats: Formats,
    private readonly calendar: Calendar,
    private readonly grid: Grid,
    fileSize: number,
  ) {
    this.#endRow = rowEnder(grid, fileSize);
  }

  open(element: string, tag: Tag): void {
    if (element === 'Cell') this.#openCell(tag);
    else if (element === 'Data' && this.#cell && !this.#isInComment) {
      this.#isInData = true;
      this.#cell.type = tag.attribute('Type');
      this.#cell.text = '';
    } else if (element === 'Row') {
      this.#row = { times: countOf(tag, 'Span', 0) + 1, style: tag.attribute('StyleID') };
      this.grid.startRow(countOf(tag, 'Index', this.#nextLine));
      this.#nextLine = this.grid.line + this.#row.times;
      this.#nextColumn = 0;
    } else if (element === 'Comment') this.#isInComment = true;
    else if (element === 'Table') this.#tableStyle = tag.attribute('StyleID');
    else if (element === 'Column') {
      const first = countOf(tag, 'Index', this.#nextColumn + 1) - 1;
      this.#nextColumn = first + countOf(tag, 'Span', 0) + 1;
      for (let column = first; column < Math.min(this.#nextColumn, this.grid.context.limits.columns); column++)
        this.#columnStyles[column] = tag.attribute('StyleID');
    }
  }

  text(text: string): void {
    if (!this.#isInData || !this.#cell) return;
    this.#cell.text += text;
    this.grid.grow(text.length);
  }

  close(element: string): void {
    if (element === 'Data') this.#isInData = false;
    else if (element === 'Comment') this.#isInComment = false;
    else if (element === 'Row') this.#endRow(this.#row.times);
    else if (element === 'Cell' && this.#cell) {
      const { text, type = 'String', style, hasFormula } = this.#cell;
      const value =
        text === undefined
          ? null
          : type === 'String'
            ? text
            : this.#value(type, text, this.formats.get(style) ?? GENERAL);
      if (value === null && hasFormula) this.grid.noteMissingResult();
      this.grid.put(value);
      this.#cell = undefined;
    }
  }

  #openCell(tag: Tag): void {
    const { grid } = this;
    const left = (grid.column = countOf(tag, 'Index', this.#nextColumn + 1) - 1);
    if (left < this.#nextColumn) throw damagedWorkbook(`${grid.place()} is out of order`, grid.line);
    const [across, down] = [countOf(tag, 'MergeAcross', 0), countOf(tag, 'MergeDown', 0)];
    this.#nextColumn = left + across + 1;
    if (across + down > 0) grid.merge({ top: grid.line, bottom: grid.line + down, left, right: left + across });
    const style = tag.attribute('StyleID') ?? this.#row.style ?? this.#columnStyles[left] ?? this.#tableStyle;
    if (grid.wants(1, this.#row.times)) this.#cell = { style, hasFormula: tag.attribute('Formula') !== undefined };
  }

  #value(type: string, text: string, format: NumberFormat): unknown {
    const { calendar, grid } = this;
    // A time or a duration is stored as a date, counted from the day before the calendar's first.
    const wallClock =
      type === 'DateTime' && (format.kind === 'duration' || format.kind === 'time') ? Date.parse(`${text}Z`) : NaN;
    if (Number.isNaN(wallClock)) {
      const kind = type === 'DateTime' && format.kind !== 'datetime' ? 'date' : undefined;
      return cellValue(TYPES.get(type) ?? '', text, kind ? { kind } : format, calendar, grid.notice);
    }
    const dayZero =
      calendar.system === '1904' ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, wallClock < MARCH_1900 ? 31 : 30);
    return fromSerial((wallClock - dayZero) / DAY, format.kind, calendar, grid.notice);
  }
}
