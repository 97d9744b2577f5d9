import { ignore, unsupported } from '@crossmount/filesystem/support';
import { shown } from '../../contract/errors.js';
import type { ReadContext, WriteContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import type { Limits } from '../../contract/limits.js';
import { pack } from '../../packing/zip/pack.js';
import { isTotalLabel } from '../../table/heuristics.js';
import type { Table } from '../../table/settle-columns.js';
import { sheetLayout } from '../../table/tabulate.js';
import { zoneOf } from '../../values/zones.js';
import { containerOf, HOW_TO_CONVERT } from './container.js';
import { extendedTo } from './filter.js';
import { Grid } from './grid.js';
import { lastLineOf } from './references.js';
import { SharedStrings } from './shared-strings.js';
import { SheetReader } from './sheet-reader.js';
import { SheetSurvey } from './sheet-survey.js';
import { requireSheetName, SheetWriter } from './sheet-writer.js';
import { StyleBook } from './style-book.js';
import { chooseSheet, findSheet, warnOfOtherSheets } from './tabs.js';
import { baseStyles } from './templates.js';
import { WorkbookEdit } from './workbook-edit.js';
import { hasValues, mainPartOf, openWorkbook, type Sheet, type Workbook } from './workbook.js';
import type { XmlEditor } from './xml-edit.js';
import { Parts } from './xml-parts.js';

const NOT_ZIPS = {
  compound: 'an old binary .xls workbook, or one with a password',
  records: 'an old binary .xls workbook',
  markup: 'HTML or XML',
  text: 'text',
  unknown: 'no workbook',
};

/** How rows will be added to a workbook. */
export interface AppendPlan {
  /** The sheet's header, if it has one. */
  columns: readonly string[] | undefined;
  write: (table: Table) => AsyncIterable<Uint8Array>;
}

interface Appending {
  workbook: Workbook;
  edit: WorkbookEdit;
  styles: StyleBook;
  reading: ReadContext;
  context: WriteContext;
}

interface SheetPlan {
  part: string;
  columns?: readonly string[] | undefined;
  xml(table: Table): AsyncIterable<string>;
}

/** Reads what an append must know. Only the sheet, its tables and the workbook's styles and settings are rewritten. */
export async function planAppend(
  existing: { input: Input; context: ReadContext },
  context: WriteContext,
): Promise<AppendPlan> {
  const { limits } = existing.context;
  const workbook = await openForAppend(existing.input, limits);
  const { parts, stylesPart } = workbook;
  const edit = new WorkbookEdit(workbook);
  const styles = new StyleBook(stylesPart ? await parts.wholeText(stylesPart) : baseStyles(edit.namespace), limits);
  const declared = stylesPart ?? workbook.links.find(({ kind }) => kind === 'styles')?.part;
  const stylesName = parts.memberName(declared ?? (await edit.addPart('styles')).part);
  const appending = { workbook, edit, styles, reading: existing.context, context };

  const wanted = context.options.sheet;
  const isNew = typeof wanted === 'string' && !findSheet(workbook.sheets, wanted);
  const sheet = await (isNew
    ? planNewSheet(wanted, appending)
    : planMoreRows(chooseSheet(workbook.sheets, wanted), appending));
  return {
    columns: sheet.columns,
    write: (table) => {
      const sheetMember = { name: parts.memberName(sheet.part), content: () => sheet.xml(table) };
      return pack([sheetMember, { name: stylesName, content: () => [styles.xml] }, ...edit.members()], parts.archive);
    },
  };
}

async function openForAppend(input: Input, limits: Limits): Promise<Workbook> {
  const refusal = (what: string): Error =>
    unsupported(`it is ${what}, and rows can be appended only to an xlsx workbook; ${HOW_TO_CONVERT}`);
  const file = await input.seekable();
  const { container } = await containerOf(file);
  if (container !== 'zip') throw refusal(NOT_ZIPS[container]);
  const parts = await Parts.open(file, limits);
  const part = await mainPartOf(parts);
  if (part.endsWith('.bin')) throw refusal('a binary .xlsb workbook');
  if (!parts.has(part) && parts.has('content.xml')) throw refusal('an OpenDocument file');
  return openWorkbook(parts, part);
}

async function planNewSheet(name: string, { workbook, edit, styles, context }: Appending): Promise<SheetPlan> {
  const part = await edit.addSheet(requireSheetName(name));
  context.warn(`there is no sheet ${shown(name)}, so it is added`);
  const headerStyle = context.options.header === false ? undefined : styles.addBold();
  const target = { styles, dateSystem: workbook.dateSystem, lastLine: 0, headerStyle };
  async function* xml(table: Table): AsyncGenerator<string> {
    const writer = new SheetWriter(table, target, context);
    yield* writer.sheet(edit.namespace);
    if (writer.filter !== undefined) await edit.addFilter(name, writer.filter);
  }
  return { part, xml };
}

async function planMoreRows(sheet: Sheet, appending: Appending): Promise<SheetPlan> {
  const { workbook, edit, styles, reading, context } = appending;
  if (context.options.sheet === undefined)
    await warnOfOtherSheets(workbook.sheets, sheet, (other) => hasValues(workbook.parts, other), context.warn);
  const survey = await surveySheet(sheet, appending);
  const { lastLine, lastRecord } = survey;
  const layout = lastRecord && context.options.header !== false ? sheetLayout(survey.sample, reading) : undefined;
  const total = lastRecord?.cells.find(isTotalLabel);
  const endsInData = lastRecord && lastRecord.line > (layout?.lastHeadLine ?? 0);
  if (endsInData && total !== undefined)
    context.warn(`line ${lastRecord.line} (${shown(total)}) looks like a totals row, and the new rows go below it`);
  const stylesAbove = endsInData && total === undefined ? survey.lastStyles : [];
  const tables = await tablesEndingAt(lastLine, sheet, appending);
  await edit.recalculateOnOpening();

  async function* xml(table: Table): AsyncGenerator<string> {
    const writer = new SheetWriter(table, { styles, dateSystem: workbook.dateSystem, lastLine, stylesAbove }, context);
    yield* survey.withRows(workbook.parts.text(sheet.part), writer, !lastRecord);
    for (const each of tables) extendTable(each, writer.line);
    if (survey.extendsFilter) await edit.extendFilter(sheet, writer.line);
  }
  return { part: sheet.part, columns: layout?.names, xml };
}

async function surveySheet(sheet: Sheet, { workbook, styles, reading }: Appending): Promise<SheetSurvey> {
  const strings = await SharedStrings.load(workbook.parts, workbook.stringsPart);
  try {
    const sources = {
      strings,
      formats: styles.formats,
      calendar: { system: workbook.dateSystem, zone: zoneOf('UTC') },
    };
    // The old cells are kept as they are, so doubts about their values do not matter.
    const survey = new SheetSurvey(new SheetReader(sources, new Grid({ ...reading, warn: ignore })));
    await workbook.parts.scan(sheet.part, survey);
    return survey;
  } finally {
    await strings.close();
  }
}

/** Excel's tables that the new rows continue, as they would if typed in. */
async function tablesEndingAt(line: number, sheet: Sheet, { workbook, edit }: Appending): Promise<XmlEditor[]> {
  const tables: XmlEditor[] = [];
  for (const { kind, part } of await workbook.parts.relationships(sheet.part)) {
    if (kind !== 'table' || !workbook.parts.has(part)) continue;
    const table = await edit.open(part);
    const hasTotals = Number(table.attribute('table', 'totalsRowCount') ?? 0) > 0;
    if (!hasTotals && lastLineOf(table.attribute('table', 'ref') ?? '') >= line) tables.push(table);
  }
  return tables;
}

function extendTable(table: XmlEditor, line: number): void {
  for (const element of ['table', 'autoFilter']) {
    const range = table.attribute(element, 'ref') ?? '';
    if (extendedTo(range, line) !== range) table.setAttribute(element, 'ref', extendedTo(range, line));
  }
}
