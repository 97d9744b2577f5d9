import type { Grid } from '../xlsx/grid.js';
import type { Area } from '../xlsx/references.js';
import type { Tab } from '../xlsx/tabs.js';

/** A named range or a table. */
export interface NamedArea {
  name: string;
  /** The sheet to which the name is private. */
  scope?: Tab | undefined;
  /** Missing if the name stands for anything but one block of this workbook's cells. */
  target?: { sheet: Tab; area: Area } | undefined;
  isHeaderless?: boolean;
}

/** An open workbook of any kind. */
export interface Book<Sheet extends Tab = Tab> {
  readonly sheets: readonly Sheet[];
  /** Its cells have no types. */
  readonly isAllText?: boolean;
  /** Puts a sheet's cells in the grid, and pauses now and then so that the caller can take its records. */
  fill(sheet: Sheet, grid: Grid): AsyncIterable<unknown> | Iterable<unknown>;
  names(): Promise<NamedArea[]> | NamedArea[];
  /** Where there is a quicker way to tell than by `fill`. */
  hasValues?(sheet: Sheet): Promise<boolean>;
  close?(): Promise<void>;
}

/** A table's cells, without its totals row. */
export const namedTable = (
  name: string,
  sheet: Tab,
  area: Area,
  headerRows: number,
  totalsRows: number,
): NamedArea => ({
  name,
  target: { sheet, area: { ...area, bottom: area.bottom - totalsRows } },
  isHeaderless: headerRows === 0,
});
