import { posix } from 'node:path';
import type { NewMember } from '../../packing/zip/pack.js';
import { escapeText } from './escapes.js';
import { extendedTo, FILTER_NAME } from './filter.js';
import { contentType, filterName, LINK_NAMESPACE, MAIN_NAMESPACE, relationship } from './templates.js';
import type { Sheet, Workbook } from './workbook.js';
import { XmlEditor } from './xml-edit.js';
import { relationshipsPart } from './xml-parts.js';
import type { Tag } from './xml-scanner.js';

const STRICT = 'http://purl.oclc.org/ooxml';

/** The changes to the small parts of an existing workbook. */
export class WorkbookEdit {
  /** A strict workbook has other names for the same things. */
  readonly namespace: string;
  readonly #linkNamespace: string;
  readonly #editors = new Map<string, XmlEditor>();

  constructor(private readonly workbook: Workbook) {
    const isStrict = workbook.links.some(({ type }) => type.startsWith(STRICT));
    this.namespace = isStrict ? `${STRICT}/spreadsheetml/main` : MAIN_NAMESPACE;
    this.#linkNamespace = isStrict ? `${STRICT}/officeDocument/relationships` : LINK_NAMESPACE;
  }

  /** Each part that was opened. Its text is taken only when it is written, so it can be changed until then. */
  members(): NewMember[] {
    return [...this.#editors].map(([part, editor]) => ({
      name: this.workbook.parts.memberName(part),
      content: () => [editor.xml],
    }));
  }

  async open(part: string): Promise<XmlEditor> {
    const { parts } = this.workbook;
    const editor = this.#editors.get(part) ?? new XmlEditor(await parts.wholeText(part), parts.archive.limits);
    this.#editors.set(part, editor);
    return editor;
  }

  /** Declares a part that the caller will write. */
  async addPart(kind: 'styles' | 'worksheet'): Promise<{ part: string; id: string }> {
    const { parts, links, part: main } = this.workbook;
    const stem = kind === 'styles' ? 'styles' : 'worksheets/sheet';
    const partOf = (count: number): string => posix.join(posix.dirname(main), `${stem}${count}.xml`);
    let count = 1;
    while (parts.has(partOf(count)) || links.some(({ id }) => id === `${kind}${count}`)) count++;
    const [part, id] = [partOf(count), `${kind}${count}`];
    const link = relationship(id, `${this.#linkNamespace}/${kind}`, `${stem}${count}.xml`);
    (await this.open(relationshipsPart(main))).addChildren('Relationships', link);
    (await this.open('[Content_Types].xml')).addChildren('Types', contentType(part, kind));
    return { part, id };
  }

  /** Declares a last sheet, and gives its part. */
  async addSheet(name: string): Promise<string> {
    const { part, id } = await this.addPart('worksheet');
    const sheetId = this.workbook.sheets.reduce((highest, sheet) => Math.max(highest, sheet.id), 0) + 1;
    const sheet = `<sheet xmlns:r="${this.#linkNamespace}" name="${escapeText(name)}" sheetId="${sheetId}" r:id="${id}"/>`;
    const main = await this.open(this.workbook.part);
    main.addChildren('sheets', sheet);
    // The sheet's frozen header belongs to a view.
    if (!main.find('bookViews')) main.addBefore('sheets', '<bookViews><workbookView/></bookViews>');
    return part;
  }

  /** Names the filter of the sheet that was added. */
  async addFilter(sheetName: string, range: string): Promise<void> {
    const main = await this.open(this.workbook.part);
    if (!main.find('definedNames'))
      main.addAfter(['sheets', 'functionGroups', 'externalReferences'], '<definedNames/>');
    main.addChildren('definedNames', filterName(sheetName, this.workbook.sheets.length, range));
  }

  /** Brings the name of a sheet's filter, if it has one, down to `line`. */
  async extendFilter(sheet: Sheet, line: number): Promise<void> {
    const main = await this.open(this.workbook.part);
    const index = String(this.workbook.sheets.indexOf(sheet));
    const isIts = (tag: Tag): boolean =>
      tag.attribute('name') === FILTER_NAME && tag.attribute('localSheetId') === index;
    const name = main.find('definedName', isIts);
    if (name) main.changeText(name, (range) => extendedTo(range, line));
  }

  /** Else Excel shows the old result of a formula over the new rows. With no `calcPr` it recalculates anyway. */
  async recalculateOnOpening(): Promise<void> {
    (await this.open(this.workbook.part)).setAttribute('calcPr', 'fullCalcOnLoad', 1);
  }
}
