import { encodeRows, type RowError, type Rows, writeRows, type WriteRowsOptions } from '@crossmount/etl-io';
import type { Command } from 'commander';
import { UsageError } from '../../arguments.js';
import { DATABASE_SPELLINGS, type DatabaseArgument, databaseIn, tableNamed } from './databases.js';
import { GROUPS, ifTurnedOff, refuseGroup } from './flags.js';
import type { Surroundings } from './surroundings.js';
import { counted, formatDuration, printable } from '../../output/format.js';
import type { Terminal } from '../../output/terminal.js';
import type { WriterFlags } from './writer-flags.js';

interface Outcome {
  /** The summary's parts. The first is absent if nothing was written. */
  done?: string;
  alsoDone?: string;
  /** Its columns got the types that the rows had. */
  choseTypes: boolean;
}

/** Where a command writes its rows. Its flags are checked before any source is read. */
export interface Destination {
  /** The label of a database. */
  database?: string;
  /** The rows join others, from which a wrong guess could not be taken out again. */
  appends?: boolean;
  /** It holds times with no offset, so `--timezone` applies to it. */
  writesClocks?: boolean;
  write(rows: Rows, onInvalid: ((error: RowError) => void) | undefined): Promise<Outcome>;
}

export async function destinationOf(
  surroundings: Surroundings,
  command: Command,
  target: string,
  flags: WriterFlags,
): Promise<Destination> {
  const database = databaseIn(target, surroundings);
  if (database) refuseGroup(command, GROUPS.writingFiles, 'is for files, and the destination is a database');
  else refuseGroup(command, GROUPS.writingDatabase, `needs a database as the destination: ${DATABASE_SPELLINGS}`);
  return database ? await toDatabase(surroundings, database, flags) : toFiles(surroundings, target, flags);
}

export function summaryOf({ done, alsoDone }: Outcome, seconds: number, skipped: number): string {
  const parts = [
    done ? `${done} in ${formatDuration(seconds)}` : 'Wrote nothing',
    alsoDone,
    skipped > 0 && `skipped ${counted(skipped, 'invalid row')}`,
  ];
  return parts.filter(Boolean).join('; ');
}

async function toDatabase(
  surroundings: Surroundings,
  { database, table: inUri }: DatabaseArgument,
  { toTable, create, key }: WriterFlags,
): Promise<Destination> {
  if (inUri !== undefined && toTable !== undefined)
    throw new UsageError("the destination's URI already names a table, so leave out --to-table");
  const name = toTable ?? inUri;
  if (name === undefined) throw new UsageError('the destination is a database, so give --to-table');
  const table = await tableNamed(name);
  const { labelOf, loadRows } = await import('@crossmount/etl-sql/support');
  const label = await labelOf(database, surroundings);
  return {
    database: label,
    appends: true,
    async write(rows, onInvalid) {
      const { rows: count, isCreated } = await loadRows(database, table, rows, {
        ...surroundings,
        create,
        key,
        onInvalid,
      });
      const done = `Wrote ${counted(count, 'row')} to ${isCreated ? 'the new table ' : ''}${name} of ${label}`;
      return { done, choseTypes: isCreated };
    },
  };
}

function toFiles({ session, table, signal, onWarning }: Surroundings, target: string, flags: WriterFlags): Destination {
  const { to: format, saveMode, partitionBy, toMember: member } = flags;
  const hasTypes = /(?:^|\.)(?:xls[xm]|parquet)(?:\.\w+)?$/i.test(format ?? member ?? target);
  const writesClocks = hasTypes || flags.toDateFormat !== undefined;
  const options: WriteRowsOptions = {
    ...{ signal, format, saveMode, partitionBy, member, onWarning },
    escapeFormulas: ifTurnedOff(!flags.raw),
    delimiter: flags.toDelimiter,
    encoding: flags.toEncoding,
    decimalMark: flags.toDecimalMark,
    dateFormat: flags.toDateFormat,
    header: ifTurnedOff(flags.toHeader),
    sheet: flags.toSheet,
    bom: flags.bom,
    lineEnd: flags.crlf ? '\r\n' : undefined,
    timeZone: writesClocks ? flags.timezone : undefined,
    compression: flags.compression,
    rowGroupSize: flags.rowGroupSize,
  };
  if (target !== '-') {
    const write = async (rows: Rows): Promise<Outcome> => {
      const { rows: count, files, skipped } = await writeRows(table, target, rows, options);
      const wroteAny = files.length > 0 || skipped.length === 0;
      return {
        done: wroteAny ? `Wrote ${counted(count, 'row')} to ${counted(files.length, 'file')}` : undefined,
        alsoDone: skipped.length > 0 ? `left ${counted(skipped.length, 'existing file')} alone` : undefined,
        choseTypes: hasTypes && files.length > 0 && saveMode !== 'append',
      };
    };
    return { writesClocks, write, appends: saveMode === 'append' || saveMode === 'add' };
  }
  if (format === undefined) throw new UsageError('standard output has no name, so give its format with --to');
  if (partitionBy ?? saveMode ?? member)
    throw new UsageError('standard output is one stream, so it takes no --partition-by, --save-mode or --to-member');
  if (process.stdout.isTTY && /xlsx|parquet|\.(?:gz|zst)/i.test(format))
    throw new UsageError(`${format} is not text; send it to a file or a pipe`);
  const write = async (rows: Rows): Promise<Outcome> => {
    await print(session.terminal, encodeRows(rows, { ...options, format }));
    return { choseTypes: hasTypes };
  };
  return { writesClocks, write };
}

/** A terminal would obey control characters in the data. */
async function print(terminal: Terminal, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const chunk of chunks)
    await terminal.writeBytes(
      process.stdout.isTTY
        ? Buffer.from(chunk)
            .toString()
            .replace(/[^\t\n]+/g, printable)
        : chunk,
    );
}
