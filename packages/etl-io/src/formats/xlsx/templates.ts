import { escapeText } from './escapes.js';
import { FILTER_NAME } from './filter.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MEDIA = 'application/vnd.openxmlformats';

export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
export const LINK_NAMESPACE = `${SCHEMAS}/officeDocument/2006/relationships`;

export const SHEET_PART = 'xl/worksheets/sheet1.xml';
export const WORKBOOK_PART = 'xl/workbook.xml';
export const STYLES_PART = 'xl/styles.xml';

export const contentType = (part: string, kind: string): string =>
  `<Override PartName="/${part}" ContentType="${MEDIA}-officedocument.spreadsheetml.${kind}+xml"/>`;

export const relationship = (id: string, type: string, target: string): string =>
  `<Relationship Id="${id}" Type="${type}" Target="${target}"/>`;

const relationships = (...links: [kind: string, target: string][]): string =>
  `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
  links.map(([kind, target], index) => relationship(`rId${index + 1}`, `${LINK_NAMESPACE}/${kind}`, target)).join('') +
  '</Relationships>';

/** The parts of a new workbook, that are always the same. */
export const FRAME_PARTS: Record<string, string> = {
  '[Content_Types].xml':
    `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/>` +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    contentType(WORKBOOK_PART, 'sheet.main') +
    contentType(SHEET_PART, 'worksheet') +
    contentType(STYLES_PART, 'styles') +
    '</Types>',
  '_rels/.rels': relationships(['officeDocument', WORKBOOK_PART]),
  'xl/_rels/workbook.xml.rels': relationships(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
};

export const workbookXml = (sheetName: string, filter: string | undefined): string =>
  `${DECLARATION}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${LINK_NAMESPACE}">` +
  '<bookViews><workbookView/></bookViews>' +
  `<sheets><sheet name="${escapeText(sheetName)}" sheetId="1" r:id="rId1"/></sheets>` +
  (filter === undefined ? '' : `<definedNames>${filterName(sheetName, 0, filter)}</definedNames>`) +
  '</workbook>';

/** Spreadsheets keep a filter's range twice: in its sheet, and under this hidden name. */
export const filterName = (sheetName: string, sheetIndex: number, range: string): string =>
  `<definedName name="${FILTER_NAME}" localSheetId="${sheetIndex}" hidden="1">` +
  `'${escapeText(sheetName.replaceAll("'", "''"))}'!${range.replace(/[A-Z]+|\d+/g, '$$$&')}</definedName>`;

/** The style of `baseStyles` that is bold. */
export const HEADER_STYLE = 1;

export const baseStyles = (namespace: string): string =>
  `${DECLARATION}<styleSheet xmlns="${namespace}">` +
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>' +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill>' +
  '<fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
  '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
  '<selection pane="bottomLeft" activeCell="A2" sqref="A2"/></sheetView></sheetViews>';

export function sheetStart(namespace: string, widths: readonly number[], hasHeader: boolean): string {
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  return (
    `${DECLARATION}<worksheet xmlns="${namespace}">${hasHeader ? FROZEN_HEADER : ''}` +
    `${widths.length > 0 ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>`
  );
}

export const sheetEnd = (filter: string | undefined): string =>
  `</sheetData>${filter === undefined ? '' : `<autoFilter ref="${filter}"/>`}</worksheet>`;
