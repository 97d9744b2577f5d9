import { shown } from '../../../contract/errors.js';
import { requireExpansion } from '../../../contract/limits.js';
import type { Grid } from '../../xlsx/grid.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import type { Tag } from '../../xlsx/xml-scanner.js';

/** An attribute that counts rows, cells or spaces. */
export function countOf(tag: Tag, name: string, usual = 1): number {
  const text = tag.attribute(name);
  if (text === undefined) return usual;
  if (/^\d{1,10}$/.test(text) && Number(text) >= Math.min(usual, 1)) return Number(text);
  throw damagedWorkbook(`${name} is ${shown(text)}`);
}

/** Ends a grid's rows, and holds what their repeats make of a file of `fileSize` bytes to `limits.expansion`. */
export function rowEnder(grid: Grid, fileSize: number): (times: number) => void {
  let expanded = 0;
  return (times) => requireExpansion(grid.context.limits, fileSize, (expanded += grid.endRow(times)));
}
