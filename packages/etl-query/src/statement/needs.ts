// Asks DuckDB's optimizer which columns and partitions a query can do without, before any data is fetched.
//
// Each source is stood in for by an empty table, behind a view with one branch for each partition. The optimizer drops
// the branches that the query rules out, through joins, subqueries and params alike, and its plan shows those left.
import { Engine, type EngineSettings } from '../engine/engine.js';
import { EngineFailure } from '../engine/failure.js';
import type { QueryParams } from '../engine/params.js';
import { quotedName, quotedText, unionAll } from '../engine/spelling.js';

const PARTITIONS_A_ROUND = 200;
/** The first would conclude from the tables being empty, and the second adds scans with no filter. */
const DISABLED_OPTIMIZERS = 'statistics_propagation,late_materialization';

/** A source as far as it is known. */
export interface Sketch {
  name: string;
  columns: readonly { alias: string; sqlType: string }[];
  /** The values that each partition has in the last of the columns. */
  partitions: readonly (readonly (string | null)[])[];
}

/** Indexes of a sketch's columns and partitions. */
export interface Needs {
  columns: Set<number>;
  partitions: Set<number>;
}

interface PlanNode {
  children?: PlanNode[];
  extra_info?: { Table?: string; Filters?: string | string[] };
}

/** It gives nothing if the query does not fit the sketches, as when it names a column that only later files have. */
export async function needsOf(
  sql: string,
  params: QueryParams,
  sketches: readonly Sketch[],
  settings: EngineSettings,
): Promise<Needs[] | undefined> {
  const needs = sketches.map((): Needs => ({ columns: new Set(), partitions: new Set() }));
  const most = Math.max(1, ...sketches.map(({ partitions }) => partitions.length));
  const engine = await Engine.open(settings);
  try {
    await engine.run(`begin; set disabled_optimizers = '${DISABLED_OPTIMIZERS}'; create schema stand_in`);
    await engine.shut([]);
    await engine.run(sketches.map(standInFor).join(';'));
    for (let first = 0; first < most; first += PARTITIONS_A_ROUND) {
      await engine.run(sketches.map((sketch, index) => viewOf(sketch, index, first)).join(';'));
      const plan = JSON.parse(await engine.text(`explain (format json) ${sql}`, params)) as PlanNode[];
      for (const node of plan) noteScans(node, sketches, needs);
    }
    // A filter may seem to rule out every row only in the types of the first file, which others may exceed.
    return needs.every(({ partitions }, at) => partitions.has(-1) || sketches[at]?.partitions.length === 0)
      ? needs
      : undefined;
  } catch (error) {
    if (error instanceof EngineFailure) return undefined;
    throw error;
  } finally {
    await engine.close();
  }
}

const standInFor = ({ columns }: Sketch, index: number): string =>
  `create table stand_in.source_${index} (branch integer, ${columns.map(({ sqlType }, at) => `c${at} ${sqlType}`).join()})`;

/** Branch -1 stands for the partitions of other rounds, without which a join might seem to be empty. */
function viewOf({ name, columns, partitions }: Sketch, index: number, first: number): string {
  const branchOf = (values: readonly (string | null)[], branch: number): string => {
    const cells = columns.map(({ alias, sqlType }, at) => {
      const value = values[at - columns.length + values.length];
      return `${value === undefined ? `c${at}` : `cast(${quotedText(value)} as ${sqlType})`} as ${quotedName(alias)}`;
    });
    return `select ${cells.join()} from stand_in.source_${index} s where s.branch = ${branch}`;
  };
  const own = partitions.slice(first, first + PARTITIONS_A_ROUND).map((values, at) => branchOf(values, first + at));
  return `create or replace view ${quotedName(name)} as ${unionAll([branchOf([], -1), ...own])}`;
}

/** Whatever is not understood counts as needed. */
function noteScans(node: PlanNode, sketches: readonly Sketch[], needs: readonly Needs[]): void {
  for (const child of node.children ?? []) noteScans(child, sketches, needs);
  const index = Number(/source_(\d+)$/.exec(node.extra_info?.Table ?? '')?.[1]);
  const own = needs[index];
  if (!own) return;
  for (const [, column] of JSON.stringify(node.extra_info).matchAll(/\bc(\d+)\b/g)) own.columns.add(Number(column));
  // DuckDB 1.5 writes `branch=3`, and 2.0 `(branch = 3)`.
  const branches = [node.extra_info?.Filters ?? []]
    .flat()
    .flatMap((filter) => /^\(?branch ?= ?(-?\d+)\)?$/.exec(filter)?.[1] ?? []);
  for (const branch of branches.length > 0 ? branches : [-1, ...(sketches[index] as Sketch).partitions.keys()])
    own.partitions.add(Number(branch));
}
