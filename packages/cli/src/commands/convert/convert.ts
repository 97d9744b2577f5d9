import {
  flattenRows,
  inferTextTypes,
  joinRows,
  type MatchOptions,
  type Outline,
  outlineOf,
  pickRows,
  type Rows,
  watchRows,
} from '@crossmount/etl-io';
import type { Command } from 'commander';
import { UsageError } from '../../arguments.js';
import { destinationOf, summaryOf } from '../../common/rows/destination.js';
import { limitsOf, type ReaderFlags, spellingOf } from '../../common/rows/flags.js';
import { type Pass, Sources } from '../../common/rows/sources.js';
import { type Surroundings, surroundingsOf } from '../../common/rows/surroundings.js';
import type { WriterFlags } from '../../common/rows/writer-flags.js';
import { counted } from '../../output/format.js';
import type { Session } from '../../session/session.js';

export interface ConvertFlags extends ReaderFlags, WriterFlags {
  quiet?: boolean;
  infer?: boolean;
  flatten?: boolean;
}

const TEXT_HINT = 'hint: the columns were written as text; --infer or --schema gives them types';

export async function convert(
  session: Session,
  command: Command,
  names: readonly string[],
  target: string,
  flags: ConvertFlags,
): Promise<void> {
  const { terminal } = session;
  const surroundings = await surroundingsOf(session);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const destination = await destinationOf(surroundings, command, target, flags);
  const needs = {
    rereads: flags.infer || names.length > 1,
    loadedInto: destination.database,
    appends: destination.appends,
  };
  const sources = await Sources.open(surroundings, command, names, flags, needs);
  // --timezone is for whichever side has times without an offset. Entries and databases need none to be read.
  const readsNoClocks = flags.from === 'entries' || (sources.hasDatabase && flags.schema === undefined);
  const spelling = { ...spellingOf(flags), ...(destination.writesClocks && readsNoClocks && { timeZone: undefined }) };

  const showsProgress = terminal.showsStatus && !flags.quiet && !(target === '-' && process.stdout.isTTY);
  if (showsProgress && flags.infer) terminal.setStatus('Inferring types');
  let timer: NodeJS.Timeout | undefined;
  try {
    let isAllText = false;
    const rows = watchRows(await rowsOf(surroundings, sources, names.length, flags, spelling), (batch) => {
      isAllText ||= batch.isAllText === true;
    });
    const showProgress = (): void =>
      terminal.setStatus(`${counted(rows.count, 'row')} read  ${Math.round(rows.count / elapsed())} rows/s`);
    if (showsProgress) timer = setInterval(showProgress, 200).unref();
    const outcome = await destination.write(rows, sources.onInvalid);
    if (flags.quiet) return;
    if (target !== '-') terminal.note(summaryOf(outcome, elapsed(), sources.skipped));
    if (outcome.choseTypes && isAllText && !flags.infer && flags.schema === undefined) terminal.note(TEXT_HINT);
  } finally {
    clearInterval(timer);
    terminal.clearStatus();
  }
}

/** The sources' rows, typed, joined, flattened and then cut down to `--columns`. */
async function rowsOf(
  { onWarning }: Surroundings,
  sources: Sources,
  count: number,
  flags: ConvertFlags,
  spelling: MatchOptions,
): Promise<Rows> {
  const keepsAllColumns = flags.flatten || count > 1;
  let passOf: (index: number) => Pass = () => ({ spelling, keepsAllColumns });
  if (flags.infer) {
    if (sources.hasDatabase)
      throw new UsageError('--infer is for text files, and a database already has types; leave it out');
    const untyped = sources.each(() => ({ spelling: {}, keepsAllColumns, isQuiet: true }));
    const { schema, decimalMark, areText } = await inferTextTypes(untyped, spelling);
    const isTyped = (index: number): boolean => areText[index] === true && schema.columns.length > 0;
    if (areText.includes(false) && !flags.quiet)
      onWarning('--infer leaves a source alone unless its values are all text');
    passOf = (index) => ({
      keepsAllColumns,
      spelling,
      ...(isTyped(index) && { schema, spelling: { ...spelling, decimalMark } }),
    });
  }
  const flattened = (rows: Rows): Rows => (flags.flatten ? flattenRows(rows, limitsOf(flags)) : rows);
  const all = sources.each(passOf).map(flattened);
  let [rows] = all as [Rows];
  if (count > 1) {
    const outlines: Outline[] = [];
    for (const quiet of sources.each((index) => ({ ...passOf(index), isQuiet: true })))
      outlines.push(await outlineOf(flattened(quiet)));
    rows = joinRows(all, outlines, onWarning);
  }
  return keepsAllColumns && flags.columns ? pickRows(rows, { columns: flags.columns, onWarning }) : rows;
}
