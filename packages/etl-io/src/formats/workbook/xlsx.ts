import type { Zone } from '../../values/zones.js';
import { unescapeText } from '../xlsx/escapes.js';
import { parseArea, splitReference } from '../xlsx/references.js';
import { SharedStrings } from '../xlsx/shared-strings.js';
import { type CellSources, SheetReader } from '../xlsx/sheet-reader.js';
import { StyleReader } from '../xlsx/style-reader.js';
import { hasValues, openWorkbook, type Sheet, type Workbook } from '../xlsx/workbook.js';
import type { Parts } from '../xlsx/xml-parts.js';
import { type Book, type NamedArea, namedTable } from './book.js';

/** Styles and strings are loaded only for the first sheet that is read. */
export async function openXlsx(parts: Parts, part: string, zone: Zone): Promise<Book<Sheet>> {
  const workbook = await openWorkbook(parts, part);
  let sources: (CellSources & { strings: SharedStrings }) | undefined;
  return {
    sheets: workbook.sheets,
    async *fill(sheet, grid) {
      if (!sources) {
        const styles = new StyleReader();
        if (workbook.stylesPart !== undefined) await parts.scan(workbook.stylesPart, styles);
        const strings = await SharedStrings.load(parts, workbook.stringsPart);
        sources = { strings, formats: styles.formats(), calendar: { system: workbook.dateSystem, zone } };
      }
      yield* parts.steps(sheet.part, new SheetReader(sources, grid));
    },
    names: async () => [...(await definedNames(workbook)), ...(await tables(workbook))],
    hasValues: (sheet) => hasValues(parts, sheet),
    close: async () => sources?.strings.close(),
  };
}

async function definedNames({ parts, part, sheets }: Workbook): Promise<NamedArea[]> {
  const names: NamedArea[] = [];
  let [name, scope, formula] = ['', NaN, ''];
  await parts.scan(part, {
    open(_, tag) {
      [name, scope, formula] = [tag.attribute('name') ?? '', Number(tag.attribute('localSheetId')), ''];
    },
    text: (text) => void (formula += text),
    close(element) {
      if (element !== 'definedName') return;
      const reference = splitReference(unescapeText(formula.trim()));
      const [sheet, area] = [sheets.find((each) => each.name === reference.sheet), parseArea(reference.rest)];
      const target = sheet && area && { sheet, area };
      names.push({ name: unescapeText(name).replace(/^_xlnm\./, ''), scope: sheets[scope], target });
    },
  });
  return names;
}

async function tables({ parts, sheets }: Workbook): Promise<NamedArea[]> {
  const found: NamedArea[] = [];
  for (const sheet of sheets)
    for (const { kind, part } of await parts.relationships(sheet.part)) {
      if (kind !== 'table' || !parts.has(part)) continue;
      await parts.scan(part, {
        open(element, tag) {
          const area = element === 'table' && parseArea(tag.attribute('ref') ?? '');
          if (!area) return;
          const name = unescapeText(tag.attribute('displayName') ?? tag.attribute('name') ?? '');
          const [header, totals] = [tag.attribute('headerRowCount') ?? 1, tag.attribute('totalsRowCount') ?? 0];
          found.push(namedTable(name, sheet, area, Number(header), Number(totals)));
        },
      });
    }
  return found;
}
