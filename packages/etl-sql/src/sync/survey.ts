import type { PartContext } from '@crossmount/etl';
import { type Row, RowError } from '@crossmount/etl-io';
import { invalid, messageOf } from '@crossmount/filesystem/support';
import { listOf } from '../support/column-names.js';
import { failedTo } from '../support/errors.js';
import { requireImmediate } from '../support/immediate.js';
import type { Identity } from './options.js';
import { digest, isNull, type Key, looseKey } from './side/fingerprints.js';
import type { Side } from './side/side.js';
import type { Pair, Pairs } from './state/pairs.js';

/** What one pass over a table found. It holds no rows. */
export interface Survey {
  /** The pairs whose row is in the filter, and whether it has changed. */
  paired: Map<Pair, 'same' | 'changed'>;
  /** The rows in the filter that have no pair. */
  unpaired: Set<Key>;
  /** The unpaired rows, in the filter or not, by the hash of what `pairBy` gives. */
  byIdentity: Map<string, Key[]>;
}

function identityOf(identity: Identity, row: Row): string | undefined {
  const column = (name: string): unknown => {
    if (name in row) return row[name];
    throw invalid(`pairBy names a missing column: there is no column ${name}, only ${Object.keys(row).join(', ')}`);
  };
  const given =
    typeof identity === 'function' ? requireImmediate('pairBy', identity(row)) : listOf(identity).map(column);
  const values: unknown[] = Array.isArray(given) ? given : [given];
  return values.some(isNull) ? undefined : digest(looseKey(values));
}

export async function survey(
  side: Side,
  pairs: Pairs,
  identity: Identity | undefined,
  context: PartContext,
): Promise<Survey> {
  const { table, name } = side;
  const found: Survey = { paired: new Map(), unpaired: new Set(), byIdentity: new Map() };
  const keyless: Row[] = [];
  try {
    // A row outside the filter can still be another's twin, which must not be inserted beside it.
    for await (const { key, hash, row, isInFilter } of table.scan(identity !== undefined)) {
      context.signal.throwIfAborted();
      if (!table.hasKey(row)) {
        if (isInFilter) keyless.push(table.keyRow(key));
        continue;
      }
      const pair = pairs.get(name, key);
      const twins = identity && !pair ? identityOf(identity, row) : undefined;
      if (twins !== undefined && !found.byIdentity.get(twins)?.push(key)) found.byIdentity.set(twins, [key]);
      if (!isInFilter) continue;
      if (pair ? found.paired.has(pair) : found.unpaired.has(key)) throw table.notUnique(key);
      if (pair) found.paired.set(pair, pair[name].hash === hash ? 'same' : 'changed');
      else found.unpaired.add(key);
    }
  } catch (cause) {
    throw failedTo(`Cannot read the ${name} table ${table.label}: ${messageOf(cause)}`, cause);
  }
  for (const key of keyless)
    await context.fail(key, new RowError(`Cannot sync a ${name} row of ${table.name}: its key has a null`));
  return found;
}
