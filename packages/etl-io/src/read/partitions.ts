import type { RowBatch } from '../contract/batch.js';
import type { PartitionFilter } from '../contract/read-options.js';
import { setValue } from '../contract/row.js';

/** Adds a file's Hive partitions to its rows. A column of the file's own with such a name stays as it is. */
export async function* addPartitions(
  batches: AsyncIterable<RowBatch>,
  partitions: Readonly<Record<string, string | null>>,
): AsyncGenerator<RowBatch> {
  const entries = Object.entries(partitions);
  let [header, columns]: RowBatch['columns'][] = [];
  for await (const batch of batches) {
    for (const row of batch.rows)
      for (const [name, value] of entries) if (!Object.hasOwn(row, name)) setValue(row, name, value);
    if (batch.columns !== header)
      columns = (header = batch.columns) && [...new Set([...header, ...Object.keys(partitions)])];
    yield { ...batch, columns };
  }
}

export function passes(
  partitions: Record<string, string | null>,
  filter: PartitionFilter = {},
  warn: (message: string) => void,
): boolean {
  if (typeof filter === 'function') return filter(partitions);
  return Object.entries(filter).every(([name, wanted]) => {
    if (!Object.hasOwn(partitions, name)) warn(`files with no partition called ${name} are skipped`);
    const actual = partitions[name];
    return [wanted]
      .flat()
      .some((value) => (typeof value === 'number' ? !!actual && Number(actual) === value : actual === value));
  });
}
