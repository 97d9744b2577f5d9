import { type FileEvent, FilesystemError, type Summary, type TransferOptions } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { byteSize, type Format, formatOption, wholeNumber } from '../arguments.js';
import { counted, formatDuration, formatSize, jsonLine, printable } from '../output/format.js';
import { ProgressBar } from '../output/progress.js';
import type { Session } from '../session/session.js';

export interface ReportFlags {
  dryRun?: boolean;
  quiet?: boolean;
  format: Format;
}

/** A flag reaches the library as the option of the same name. */
export type TransferFlags = ReportFlags & Omit<TransferOptions, keyof Hooks>;

type Hooks = Pick<TransferOptions, 'signal' | 'onEvent' | 'onProgress' | 'onWarning'>;

export type Verb = 'copy' | 'move' | 'remove';

const PAST = { copy: 'copied', move: 'moved', remove: 'removed' };

export function withReportFlags(command: Command): Command {
  return command
    .option('--dry-run', 'print what would be done, and change nothing')
    .option('-q, --quiet', 'print no progress and no summary')
    .addOption(formatOption('one event a line: action (copy, delete, skip or error) and uri'));
}

export function withTransferFlags(command: Command): Command {
  return withReportFlags(command)
    .option('--resume', 'keep finished parts after a failure, and take them up when run again')
    .option('--concurrency <n>', 'files and parts in flight (default: 8 to 128, by their speed)', wholeNumber(1))
    .option('--part-size <size>', 'the parts of a large file (default: 8MiB)', byteSize(64 * 1024, '64KiB'))
    .option(
      '--memory <size>',
      'what all files and parts in flight may hold (default: 48MiB)',
      byteSize(1024 ** 2, '1MiB'),
    )
    .option('--no-verify', 'copy a file even if its stored checksum does not match');
}

/** The flags that the library takes as options. */
export function optionsOf<Flags extends ReportFlags>(flags: Flags): Omit<Flags, 'quiet' | 'format'> {
  return { ...flags, quiet: undefined, format: undefined };
}

/** Runs an operation on many files, showing its progress, its events and then its failures and summary. */
export async function reported(
  session: Session,
  verb: Verb,
  flags: ReportFlags,
  operation: (hooks: Hooks) => Promise<Summary>,
): Promise<void> {
  const { terminal, signal } = session;
  const started = performance.now();
  const bar =
    terminal.showsStatus && !flags.quiet && !flags.dryRun && flags.format === 'text'
      ? new ProgressBar(terminal)
      : undefined;
  const onEvent = (event: FileEvent): void => {
    if (flags.format === 'json') terminal.print(jsonLine(eventJson(event)));
    else if (flags.dryRun && event.action !== 'error') terminal.print(`${printable(eventText(event, verb))}\n`);
  };
  const describe = (summary: Summary): string =>
    summaryText(summary, verb, flags, (performance.now() - started) / 1000);

  try {
    const summary = await operation({
      signal,
      onEvent,
      onProgress: bar?.update,
      onWarning: (message) => terminal.warn(message),
    }).finally(() => bar?.stop());
    await terminal.flush();
    if (!flags.quiet) terminal.note(describe(summary));
  } catch (error) {
    const summary = error instanceof FilesystemError ? error.summary : undefined;
    const didAnything =
      summary &&
      summary.copied + summary.skipped + summary.deleted + summary.failed > (signal.aborted ? summary.failed : 1);
    if (didAnything && !flags.quiet) session.closingNote = describe(summary);
    throw error;
  }
}

function eventJson(event: FileEvent): object {
  return event.action === 'error'
    ? { action: event.action, uri: event.uri, code: event.error.code, message: event.error.message }
    : event;
}

function eventText(event: Exclude<FileEvent, { action: 'error' }>, verb: Verb): string {
  if (event.action === 'delete') return `remove ${event.uri}`;
  return event.action === 'skip' ? `skip ${event.uri} (${event.reason})` : `${verb} ${event.source} -> ${event.uri}`;
}

function summaryText(
  { copied, skipped, deleted, failed, bytes }: Summary,
  verb: Verb,
  { dryRun }: ReportFlags,
  seconds: number,
): string {
  const tense = (present: Verb): string => (dryRun ? present : PAST[present]);
  const parts = [
    verb !== 'remove' && `${tense(verb)} ${counted(copied, 'file')} (${formatSize(bytes)})`,
    skipped > 0 && `${dryRun ? 'skip' : 'skipped'} ${skipped}`,
    (deleted > 0 || verb === 'remove') && `${tense('remove')} ${counted(deleted, 'file')}`,
  ];
  const done = parts.filter(Boolean).join(', ');
  const sentence = dryRun
    ? `Would ${done}`
    : `${done.charAt(0).toUpperCase()}${done.slice(1)} in ${formatDuration(seconds)}`;
  return failed > 0 ? `${sentence}; ${failed} failed` : sentence;
}
