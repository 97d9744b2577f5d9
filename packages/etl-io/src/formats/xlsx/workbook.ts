import { RowError } from '../../contract/errors.js';
import { unescapeText } from './escapes.js';
import type { DateSystem } from './serials.js';
import type { Tab } from './tabs.js';
import type { Parts, Relationship } from './xml-parts.js';

/** A tab of an xlsx workbook. */
export interface Sheet extends Tab {
  id: number;
  part: string;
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

/** The part that lists the sheets. Its name ends in `.bin` in an .xlsb. */
export const mainPartOf = async (parts: Parts): Promise<string> =>
  (await parts.relationships('')).find(({ kind }) => kind === 'officeDocument')?.part ?? 'xl/workbook.xml';

export const kindOfSheet = (link: Relationship | undefined): Tab['kind'] =>
  !link || link.kind === 'worksheet' ? 'worksheet' : link.kind === 'chartsheet' ? 'chart' : 'other';

export async function openWorkbook(parts: Parts, part: string): Promise<Workbook> {
  if (!parts.has(part))
    throw new RowError('it is a zip with no workbook in it; to read a file that it holds, name it .zip');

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
      const state = tag.attribute('state') ?? 'visible';
      sheets.push({
        name: unescapeText(tag.attribute('name') ?? ''),
        id: Number(tag.attribute('sheetId')) || 0,
        part: link?.part ?? 'the part of a sheet',
        visibility: state === 'visible' ? state : state === 'veryHidden' ? 'very hidden' : 'hidden',
        kind: kindOfSheet(link),
      });
    },
  });
  if (sheets.length === 0) throw new RowError('it is an Office file with no sheets, not a workbook');

  const linked = (wanted: string): string | undefined =>
    [links.find(({ kind }) => kind === wanted)?.part, `xl/${wanted}.xml`].find((name) => name && parts.has(name));
  return { parts, part, links, sheets, dateSystem, stylesPart: linked('styles'), stringsPart: linked('sharedStrings') };
}

/** Reads a sheet only up to its first value. */
export async function hasValues(parts: Parts, { part }: Sheet): Promise<boolean> {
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
