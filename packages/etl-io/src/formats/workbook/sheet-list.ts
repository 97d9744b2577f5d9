/** Marks the options of a reading that gives a row for each sheet of a workbook, in place of their cells. */
export const LISTS_SHEETS = Symbol('lists sheets');
