import {
  FOR_APPEND,
  type MatchOptions,
  type ReadRowsOptions,
  type Row,
  type RowError,
  type Rows,
  watchRows,
} from '@crossmount/etl-io';
import { type QueryTable, queryWith, UntypedText } from '@crossmount/etl-query';
import type { Command } from 'commander';
import { type Format, UsageError } from '../../arguments.js';
import { databaseIn } from '../../common/rows/databases.js';
import { destinationOf, summaryOf } from '../../common/rows/destination.js';
import { GROUPS, type ReaderFlags, refuseGroup, spellingOf } from '../../common/rows/flags.js';
import { showRows } from '../../common/rows/show.js';
import { fileOptions, loadSchema, skipWarning, Sources } from '../../common/rows/sources.js';
import { type Surroundings, surroundingsOf } from '../../common/rows/surroundings.js';
import type { WriterFlags } from '../../common/rows/writer-flags.js';
import { printable } from '../../output/format.js';
import type { Terminal } from '../../output/terminal.js';
import type { Session } from '../../session/session.js';

export interface QueryFlags extends ReaderFlags, WriterFlags {
  source?: [string, string][];
  param?: [string, string][];
  memory?: number;
  output?: string;
  format: Format;
  quiet?: boolean;
}

/** A table's widths come from all its rows, so a long result is shown as several. */
const TABLE_ROWS = 1000;
const REDRAW_INTERVAL = 200;

/** `ownFlags` are those that follow each `--source`. */
export async function query(
  session: Session,
  command: Command,
  sql: string,
  flags: QueryFlags,
  ownFlags: readonly Partial<ReaderFlags>[],
): Promise<void> {
  const { terminal, signal } = session;
  const surroundings = await surroundingsOf(session);
  const { table, configuration, onWarning } = surroundings;
  const started = performance.now();
  const target = flags.output ?? (flags.to === undefined ? undefined : '-');
  if (target === undefined)
    for (const group of [GROUPS.writingFiles, GROUPS.writingDatabase]) refuseGroup(command, group, 'needs --output');
  const destination = target === undefined ? undefined : await destinationOf(surroundings, command, target, flags);

  let skipped = 0;
  const skip = (error: RowError): void => {
    onWarning(skipWarning(error));
    skipped++;
  };
  const readingOf = async (own: ReaderFlags): Promise<ReadRowsOptions> => {
    if ((own.table ?? own.query) !== undefined)
      throw new UsageError('--table and --query must come after a --source that is a database');
    const schema = own.schema === undefined ? undefined : await loadSchema(table, own.schema);
    const onInvalid = own.skipInvalid ? skip : undefined;
    return { ...fileOptions(own), ...spellingOf(own), schema, strict: own.strict, columns: own.columns, onInvalid };
  };
  const named = flags.source ?? [];
  if (new Set(named.map(([name]) => name)).size < named.length)
    throw new UsageError('two --source flags have the same name; give each its own');
  const tables: [string, QueryTable][] = [];
  const spellings = new Map<string, MatchOptions>();
  for (const [index, [name, path]] of named.entries()) {
    terminal.passwords.learn(path);
    const own = { ...flags, ...ownFlags[index] };
    const rows = await rowsOf(surroundings, command, path, own, destination?.appends);
    if (rows && own.schema === undefined) spellings.set(name, spellingOf(own));
    tables.push([name, rows ?? { ...(await readingOf(own)), ...session.networkFor(path), path }]);
  }

  const showsProgress = terminal.showsStatus && !flags.quiet;
  const isPrinting = (): boolean => (target ?? '-') === '-' && process.stdout.isTTY && rows.count > 0;
  const show = (text: string): void => (isPrinting() ? terminal.clearStatus() : terminal.setStatus(printable(text)));
  const options = {
    ...{ configuration, signal, onWarning, memory: flags.memory, timeZone: flags.timezone },
    params: Object.fromEntries((flags.param ?? []).map(([name, text]) => [name, new UntypedText(text)])),
    tables: flags.source && Object.fromEntries(tables),
  };
  const rows: Rows = queryWith(table, sql, options, {
    reading: destination?.appends ? (FOR_APPEND as ReadRowsOptions) : {},
    spellings,
    readingQuoted: flags.source ? undefined : await readingOf(flags),
    progress: showsProgress ? { interval: REDRAW_INTERVAL, show } : undefined,
  });
  try {
    if (!destination) return await print(terminal, rows, flags.format);
    const outcome = await destination.write(rows, flags.skipInvalid ? skip : undefined);
    if (!flags.quiet && target !== '-')
      terminal.note(summaryOf(outcome, (performance.now() - started) / 1000, skipped));
  } finally {
    terminal.clearStatus();
  }
}

/** The rows of a source that is no path: a database, or standard input. */
async function rowsOf(
  surroundings: Surroundings,
  command: Command,
  source: string,
  flags: ReaderFlags,
  appends: boolean | undefined,
): Promise<Rows | undefined> {
  if (source !== '-' && !databaseIn(source, surroundings)) return undefined;
  const sources = await Sources.open(surroundings, command, [source], flags, { appends });
  // Without a schema, it is the query that types the text.
  return sources.first(flags.schema === undefined ? { spelling: {} } : {});
}

async function print(terminal: Terminal, result: Rows, format: Format): Promise<void> {
  let decimals: string[] | undefined;
  const rows = watchRows(result, ({ schema }) => {
    decimals ??= schema?.columns.filter(({ type }) => type === 'decimal').map(({ name }) => name);
  });
  const show = (page: readonly Row[]): Promise<void> => {
    terminal.clearStatus();
    return showRows(terminal, page, rows.columns ?? [], { format, decimals, cuts: process.stdout.isTTY });
  };
  const held: Row[] = [];
  for await (const batch of rows.batches()) {
    held.push(...batch);
    while (held.length > TABLE_ROWS) await show(held.splice(0, TABLE_ROWS));
  }
  await show(held);
}
