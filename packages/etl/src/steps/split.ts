import type { OptionKinds } from '@crossmount/filesystem/support';
import { type Part, PART_OPTIONS, type Step } from '../contract/parts.js';
import { fieldsOf } from '../values/fields.js';
import { getIn, type KeyPath } from '../values/nested-access.js';
import { shown } from '../values/shown.js';
import { flatMap } from './flat-map.js';

/** Options of `split`. */
interface SplitOptions extends Part {
  as?: string;
}

export type ItemOf<List> = List extends readonly (infer Item)[]
  ? Item
  : List extends null | undefined
    ? never
    : unknown;

export const SPLIT_OPTIONS: OptionKinds<SplitOptions> = { as: 'string', ...PART_OPTIONS };

export function split(key: KeyPath, { as, ...options }: SplitOptions = {}): Step<unknown, unknown> {
  const itemsOf = (row: unknown): unknown[] => {
    const items = getIn(row, key);
    if (items !== null && !Array.isArray(items))
      throw new TypeError(`expected a list at ${shown(key)}, not ${shown(items)}`);
    if (as === undefined) return items ?? [];
    const others = Object.fromEntries(Object.entries(fieldsOf(row)).filter(([name]) => name !== key));
    return (items ?? []).map((item: unknown) => ({ ...others, [as]: item }));
  };
  return flatMap(itemsOf, { label: `split ${[key].flat().join('.')}`, ...options });
}
