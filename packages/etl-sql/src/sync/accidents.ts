import { FilesystemError } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import { chunks } from '../support/chunks.js';
import { type SideName, SIDES, type SyncTablesOptions } from './options.js';
import { opposite, type Side, type Sides } from './side/side.js';
import type { Pairs } from './state/pairs.js';
import type { Survey } from './survey.js';

async function hasPairedRow({ name, table }: Side, pairs: Pairs): Promise<boolean> {
  for (const some of chunks(pairs, 500))
    if ((await table.fetch(some.map((pair) => pair[name].key))).size > 0) return true;
  return false;
}

/** Stops, before any write, a sync that is more likely an accident than meant. */
export async function refuseAccidents(
  options: SyncTablesOptions,
  sides: Sides,
  pairs: Pairs,
  surveys: Record<SideName, Survey>,
): Promise<void> {
  const mayBeTwins = SIDES.every((name) => options[name].generated !== undefined && surveys[name].unpaired.size > 0);
  if (mayBeTwins && pairs.size === 0 && options.pairBy === undefined)
    throw invalid(
      'Both tables have rows and generate their keys, and the state has no pairs, so every row would be copied to the other table. ' +
        'Check the path of the state, say in pairBy which rows are the same, or set pairBy to false if none are',
    );
  if (options.allowDeleteAll) return;
  for (const name of SIDES) {
    const other = opposite(name);
    const atRisk = sides[other].accepts('delete') ? surveys[other].paired.size : 0;
    if (atRisk === 0 || surveys[name].paired.size > 0 || (await hasPairedRow(sides[name], pairs))) continue;
    throw new FilesystemError(
      'PRECONDITION_FAILED',
      `The ${name} table ${sides[name].table.label} has none of its synced rows any more, which would delete ` +
        `${atRisk} from ${sides[other].table.label}. If that is meant, set allowDeleteAll`,
    );
  }
}
