import {
  type Column,
  columnBatch,
  encodeRows,
  lengthOf,
  parquetOutline,
  type RowBatch,
  RowStream,
  shown,
  temporaryFolderError,
  type Vector,
  vectorOf,
} from '@crossmount/etl-io';
import { localFilesystem } from '@crossmount/filesystem';
import { open } from 'node:fs/promises';
import { quotedName, uniqueNames } from '../engine/spelling.js';
import type { TemporaryFolder } from '../engine/temporary-folder.js';
import type { Cell, Part } from './part.js';
import { isFinerInstant, someWithin, storable } from './storable.js';

/** Keeps the count of rows where a query uses no column. */
const FILLER: Column = { name: 'filler', type: 'boolean', nullable: true };

export interface PartSettings {
  folder: TemporaryFolder;
  warn: (message: string) => void;
  /** Every value fits its column's type. */
  isExact: boolean;
}

const failed = (error: unknown): never => {
  throw temporaryFolderError(error);
};

/** Writes these columns of the batches to a file, with the Parquet writer's checks. Its cells have the types that they got. */
export async function writePart(
  batches: AsyncIterable<RowBatch>,
  columns: readonly Column[],
  { folder, warn, isExact }: PartSettings,
): Promise<Omit<Part, 'uri'>> {
  const kept = columns.length > 0 ? columns : [FILLER];
  const stored = uniqueNames(kept.map(({ name }) => name));
  const schema = { columns: kept.map((column, at) => ({ ...storable(column), name: stored[at] as string })) };
  const facts = { columns: stored, schema, isTentative: !isExact };
  const blanks = new Set(kept.keys());
  const renamed = new RowStream(async function* () {
    yield { rows: [], ...facts };
    for await (const batch of batches) {
      const length = lengthOf(batch);
      const values =
        columns.length > 0 ? columns.map(({ name }) => vectorOf(batch, name)) : [new Array(length).fill(null)];
      for (const at of blanks) if (hasValue(values[at] as Vector)) blanks.delete(at);
      yield columnBatch({ names: stored, values, length }, facts);
    }
  });

  const file = folder.newFile();
  const handle = await open(file, 'ax', 0o600).catch(failed);
  try {
    const onWarning = (message: string): void => warn(message.replace(' is written as ', ' is taken as '));
    for await (const bytes of encodeRows(renamed, { format: 'parquet', compression: 'none', onWarning }))
      await handle.appendFile(bytes).catch(failed);
  } finally {
    await handle.close();
  }

  const written = isExact ? schema : await parquetOutline(localFilesystem().readFrom(file), {});
  const cells = columns.map(({ name }, at): [string, Cell] => {
    const type = written?.columns[at] as Column;
    if (someWithin(type, isFinerInstant))
      warn(`column ${shown(name)} has digits below a microsecond, which DuckDB drops from timestamps with a zone`);
    return [name, { type, sql: quotedName(type.name), isBlank: blanks.has(at) }];
  });
  return { file, stored, cells: new Map(cells) };
}

function hasValue(values: Vector): boolean {
  for (let index = 0; index < values.length; index++) if ((values.at(index) ?? null) !== null) return true;
  return false;
}
