// A nightly job on the mount `job://`, and what must hold after it, for the tests that stop it and for the benchmark.
import { readRows } from '../../dist/etl-io.js';
import { fromSql, toTable } from '../../dist/etl-sql.js';
import { fromFile, pipeline, toArray, toFile } from '../../dist/etl.js';
import { FilesystemTable, loadFstab } from '../../dist/index.js';

const SCHEMA = { id: 'integer', day: 'date' };
const ROWS_A_FILE = 6;

/** `root` is a URI, and `layer` sees every request of the job and of its store. */
export async function nightlyOptions(root, layer) {
  const all = await loadFstab({ config: {} });
  const files = all.for(root).within(all.resolve(root));
  const table = new FilesystemTable().mount('job', layer ? files.withLayer(layer) : files);
  return { config: {}, table, store: 'job://store' };
}

export const nightly = (database) =>
  pipeline('nightly', { rejects: { to: 'job://rejects/' } })
    .read(fromFile('job://in/', { schema: SCHEMA, once: true, archive: 'job://archive/', quarantine: 'job://bad/' }))
    .onError('skip')
    .write(
      toFile('job://lake/', { format: 'parquet', partitionBy: ['day'], saveMode: 'add' }),
      toFile('job://all.csv', { saveMode: 'append' }),
      ...(database ? [toTable(database, 'orders', { create: true })] : []),
    );

/** Input number `n`. It has ids of its own, on two days, and one row that is rejected. */
export function drop(table, n) {
  const lines = Array.from({ length: ROWS_A_FILE }, (_, row) => `${n * ROWS_A_FILE + row},2026-01-0${1 + (row % 2)}`);
  return table.write(`job://in/${n}.csv`, ['id,day', ...lines, `bad ${n},2026-01-01`].join('\n'));
}

async function namesIn(table, folder) {
  const names = [];
  if (await table.status(folder))
    for await (const { path, type } of table.list(folder, { recursive: true }))
      if (type === 'file') names.push(path.basename);
  return names.sort();
}

const ascending = (rows) => rows.map(({ id }) => Number(id)).sort((a, b) => a - b);

/** All that the job has left. */
export async function outcomeOf({ table }, database) {
  const inTable = [];
  if (database)
    await pipeline('check')
      .read(fromSql(database, 'select id from orders'))
      .write(toArray(inTable))
      .run({ config: {}, store: 'memory://' });
  const kept = await namesIn(table, 'job://store/.state/');
  const unfinished = await table.uploads('job://').catch(() => []);
  return {
    lake: ascending(await readRows(table, 'job://lake/').toArray()),
    csv: ascending(await readRows(table, 'job://all.csv').toArray()),
    ...(database && { table: ascending(inTable) }),
    rejected: (await readRows(table, 'job://rejects/').toArray()).map(({ row }) => row.id).sort(),
    inbox: await namesIn(table, 'job://in/'),
    archived: await namesIn(table, 'job://archive/'),
    staged: [
      ...kept.filter((name) => name !== 'head.json').map((name) => name.replace(/.*\.state\.json$/, 'state')),
      // A killed run's own directory stays as it is until it is pruned.
      ...unfinished.map(({ path }) => path.key).filter((key) => !/^store\/(nightly|\.index)\//.test(key)),
    ],
  };
}

/** What `outcomeOf` gives once the inputs below `count` are each loaded exactly once. */
export function loadedOnce(count, database) {
  const ids = Array.from({ length: count * ROWS_A_FILE }, (_, id) => id);
  const each = (name) => Array.from({ length: count }, (_, n) => name(n)).sort();
  return {
    ...{ lake: ids, csv: ids, ...(database && { table: ids }) },
    ...{ rejected: each((n) => `bad ${n}`), inbox: [], archived: each((n) => `${n}.csv`), staged: ['state'] },
  };
}
