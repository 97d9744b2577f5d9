import type { FileOperations, PathLike } from '@crossmount/filesystem';
import { invalid, requireOptions } from '@crossmount/filesystem/support';
import { COMMON_OPTIONS } from '../contract/options.js';
import { HTTP_OPTIONS, type ReadRowsOptions } from '../contract/read-options.js';
import { LISTS_SHEETS } from '../formats/workbook/sheet-list.js';
import type { Tab } from '../formats/xlsx/tabs.js';
import { readRows } from './read-rows.js';

/** A sheet of a workbook. The option `sheet` takes its `name` or its `number`. */
export interface SheetInfo extends Tab {
  /** From 1. */
  number: number;
}

/** Options of `listSheets`. */
export type ListSheetsOptions = Pick<
  ReadRowsOptions,
  'signal' | 'onWarning' | 'member' | 'encoding' | 'limits' | 'headers' | 'timeout' | 'retries'
>;

/**
 * The sheets of one workbook of any kind, in their order, hidden ones and charts included.
 *
 * @example
 * ```ts
 * for (const { name, visibility } of await listSheets(table, 's3://acme/sales.xls')) console.log(name, visibility);
 * ```
 */
export async function listSheets(
  files: FileOperations,
  source: PathLike,
  options: ListSheetsOptions = {},
): Promise<SheetInfo[]> {
  const kinds = { ...COMMON_OPTIONS, ...HTTP_OPTIONS, member: 'string', encoding: 'string', limits: 'object' } as const;
  requireOptions('listSheets', options, kinds);
  const listing = { ...options, format: 'xlsx', [LISTS_SHEETS]: true };
  const sheets: SheetInfo[] = [];
  for await (const row of readRows(files, source, listing)) {
    const { name, number, visibility, kind } = row as unknown as SheetInfo;
    if (number !== sheets.length + 1) throw invalid('the sheets of only one workbook can be listed; name one file');
    sheets.push({ name, number, visibility, kind });
  }
  return sheets;
}
