import { writeRows } from '@crossmount/etl-io';
import { type Filesystem, type FilesystemTable, Path, type PathLike, type WriteData } from '@crossmount/filesystem';
import { invalid, type OptionKinds } from '@crossmount/filesystem/support';
import { INPUT_ROWS } from '../contract/run-context.js';
import { shown } from '../values/shown.js';

/** What a run is given. */
export interface RunInput {
  params?: Readonly<Record<string, unknown>>;
  /** Files that are copied into `run://input/`: paths, or names with their content. */
  inputs?: readonly (PathLike | { name: string; data: WriteData })[];
  /** Rows that are stored as `run://input/rows.ndjson`. */
  rows?: readonly object[];
  /** What started the run. This text is stored in the run's record. */
  trigger?: string;
  /** The seconds that the run may take, in place of its pipeline's `timeout`. */
  runTimeout?: number;
}

export const RUN_INPUT: OptionKinds<RunInput> = {
  params: 'object',
  inputs: 'list',
  rows: 'list',
  trigger: 'string',
  runTimeout: 'checked',
};

export async function storeInputs(
  table: FilesystemTable,
  directory: Filesystem,
  given: RunInput,
  signal?: AbortSignal,
): Promise<void> {
  const names = new Set(given.rows?.length ? [INPUT_ROWS] : []);
  for (const input of given.inputs ?? []) {
    const isPath = typeof input === 'string' || input instanceof URL || input instanceof Path;
    const { name, data } = isPath
      ? { name: table.resolve(input).basename, data: table.readFrom(input, { signal }) }
      : input;
    if (/^\.{0,2}$|[/\\\p{Cc}]/u.test(name)) throw invalid(`${shown(name)} cannot name an input file`);
    if (names.size === names.add(name).size) throw invalid(`two inputs are called ${name}`);
    await directory.write(directory.resolve('input/').join(name), data, { signal });
  }
  if (given.rows?.length) await writeRows(directory, `input/${INPUT_ROWS}`, given.rows, { signal });
}
