import { invalid, unsupported } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../../contract/errors.js';
import type { Input } from '../../contract/input.js';
import type { Limits } from '../../contract/limits.js';
import { unescapeText } from './escapes.js';
import type { DateSystem } from './serials.js';
import { HOW_TO_CONVERT, Parts, type Relationship } from './xml-parts.js';

/** A tab of a workbook. */
export interface Sheet {
  name: string;
  id: number;
  part: string;
  isVisible: boolean;
  /** False for a chart. */
  hasCells: boolean;
}

/** What a workbook says of itself, and where its parts are. */
export interface Workbook {
  parts: Parts;
  part: string;
  links: Relationship[];
  sheets: Sheet[];
  dateSystem: DateSystem;
  stylesPart: string | undefined;
  stringsPart: string | undefined;
}

export async function openWorkbook(input: Input, limits: Limits): Promise<Workbook> {
  const parts = await Parts.open(input, limits);
  const part = (await parts.relationships('')).find(({ kind }) => kind === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (part.endsWith('.bin')) throw unsupported(`it is a binary .xlsb workbook; ${HOW_TO_CONVERT}`);
  if (!parts.has(part)) {
    if (parts.has('content.xml')) throw unsupported(`it is an OpenDocument file; ${HOW_TO_CONVERT}`);
    throw new RowError('it is a zip with no workbook in it; to read a file that it holds, name it .zip');
  }

  const links = await parts.relationships(part);
  const linksById = new Map(links.map((link) => [link.id, link]));
  const sheets: Sheet[] = [];
  let dateSystem: DateSystem = '1900';
  await parts.scan(part, {
    open(element, tag) {
      if (element === 'fileVersion' && tag.attribute('appName') === 'Calc') dateSystem = '1899';
      if (element === 'workbookPr' && /^(1|true)$/.test(tag.attribute('date1904') ?? '')) dateSystem = '1904';
      if (element !== 'sheet') return;
      const link = linksById.get(tag.attribute('id') ?? '');
      sheets.push({
        name: unescapeText(tag.attribute('name') ?? ''),
        id: Number(tag.attribute('sheetId')) || 0,
        part: link?.part ?? 'the part of a sheet',
        isVisible: (tag.attribute('state') ?? 'visible') === 'visible',
        hasCells: !link || link.kind === 'worksheet',
      });
    },
  });
  if (sheets.length === 0) throw new RowError('it is an Office file with no sheets, not a workbook');

  const linked = (wanted: string): string | undefined =>
    [links.find(({ kind }) => kind === wanted)?.part, `xl/${wanted}.xml`].find((name) => name && parts.has(name));
  return { parts, part, links, sheets, dateSystem, stylesPart: linked('styles'), stringsPart: linked('sharedStrings') };
}

/** Digits are a name first and else a number, as a command line has only text. */
export function findSheet({ sheets }: Workbook, wanted: string | number): Sheet | undefined {
  if (typeof wanted === 'number') return sheets[wanted - 1];
  const folded = (name: string): string => name.trim().normalize().toLowerCase();
  return (
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => folded(name) === folded(wanted)) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined)
  );
}

/** The sheet that is wanted, or else the first visible one. */
export function chooseSheet(workbook: Workbook, wanted: string | number | undefined): Sheet {
  const withCells = workbook.sheets.filter(({ hasCells }) => hasCells);
  if (withCells.length === 0) throw new RowError('the workbook has only charts');
  const sheet =
    wanted === undefined ? (withCells.find(({ isVisible }) => isVisible) ?? withCells[0]) : findSheet(workbook, wanted);
  if (sheet?.hasCells) return sheet;
  const problem = sheet ? `the sheet ${shown(sheet.name)} is a chart` : `there is no sheet ${shown(wanted)}`;
  throw invalid(`${problem}; set sheet (--sheet) to one of ${listed(withCells.map(({ name }) => name))}`);
}

/** Warns that a sheet was chosen by default though others have values. Each is read only up to its first. */
export async function warnOfOtherSheets(
  workbook: Workbook,
  chosen: Sheet,
  warn: (message: string) => void,
): Promise<void> {
  const others = workbook.sheets.filter((sheet) => sheet !== chosen && sheet.isVisible && sheet.hasCells);
  for (const { part } of others) {
    if (!(await hasValues(workbook.parts, part))) continue;
    const names = listed(others.map(({ name }) => name));
    return warn(`the sheet ${shown(chosen.name)} is used, and the workbook also has ${names}; sheet (--sheet) chooses`);
  }
}

async function hasValues(parts: Parts, part: string): Promise<boolean> {
  if (!parts.has(part)) return false;
  const search = {
    isFound: false,
    open(name: string): void {
      this.isFound ||= name === 'v' || name === 'is';
    },
  };
  for await (const { isFound } of parts.steps(part, search)) if (isFound) return true;
  return false;
}
