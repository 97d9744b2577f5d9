import {
  type FileEvent,
  FilesystemError,
  type FilesystemTable,
  type SelectOptions,
  type Summary,
  type TransferOptions,
} from '@crossmount/filesystem';
import { SSE_KINDS } from '@crossmount/filesystem/support';
import { type Command, Option } from 'commander';
import { byteSize, type Format, formatOption, pairs, wholeNumber } from '../arguments.js';
import { counted, formatDuration, formatSize, jsonLine, printable } from '../output/format.js';
import { ProgressBar } from '../output/progress.js';
import type { Terminal } from '../output/terminal.js';
import type { Session } from '../session/session.js';
import { type SelectFlags, selectionOf, withSelectFlags } from './selecting.js';

export interface ReportFlags extends SelectFlags {
  dryRun?: boolean;
  quiet?: boolean;
  format: Format;
}

/** A flag reaches the library as the option of the same name. */
export type TransferFlags = ReportFlags &
  Omit<TransferOptions, keyof Hooks | keyof SelectFlags | 'metadata'> & { metadata?: [string, string][] };

type Hooks = Pick<TransferOptions, 'signal' | 'onEvent' | 'onProgress' | 'onWarning'>;

type Verb = 'copy' | 'move' | 'remove';

const PAST = { copy: 'copied', move: 'moved', remove: 'removed' };

export function withReportFlags(command: Command): Command {
  return command
    .option('--dry-run', 'print what would be done, and change nothing')
    .option('-q, --quiet', 'print no progress and no summary')
    .addOption(formatOption('one object per line, for each file handled'));
}

export const bwlimitOption = (): Option =>
  new Option('--bwlimit <size>', 'limit the transfer rate to this size per second, such as 10MiB').argParser(
    byteSize(1024, '1KiB'),
  );

export const concurrencyOption = (): Option =>
  new Option(
    '--concurrency <n>',
    'how many files or parts to transfer at once (default: adapts between 8 and 128)',
  ).argParser(wholeNumber(1));

export function withTransferFlags(command: Command): Command {
  withReportFlags(
    command.option(
      '-p, --preserve',
      "store each file's modification time in the bucket's metadata, and restore it on download",
    ),
  )
    .addOption(bwlimitOption())
    .option('--resume', 'let an interrupted transfer continue where it stopped; give it on the first run too');
  return withSelectFlags(command)
    .optionsGroup('Attributes of the written files (in buckets):')
    .option('--content-type <type>', "the Content-Type header (default: the source's, or guessed from the extension)")
    .option('--cache-control <value>', 'the Cache-Control header, such as max-age=300')
    .option('--content-encoding <value>', 'the Content-Encoding header; this does not compress the file')
    .option('--content-disposition <value>', 'the Content-Disposition header, such as attachment')
    .option('--metadata <name=value>', 'custom metadata; may be repeated', pairs)
    .option('--storage-class <class>', 'the storage class, such as STANDARD_IA, or on Azure the tier, such as Cool')
    .option('--acl <name>', 'a canned ACL, such as public-read (S3 and GCS)')
    .addOption(new Option('--sse <kind>', 'server-side encryption on S3').choices(SSE_KINDS))
    .option('--sse-kms-key <id>', 'the KMS key to encrypt with (S3 and GCS)')
    .optionsGroup('Tuning:')
    .addOption(concurrencyOption())
    .option(
      '--part-size <size>',
      "the size of the parts that a large file is sent in (default: the mount's block_size, or 8MiB)",
      byteSize(64 * 1024, '64KiB'),
    )
    .option(
      '--memory <size>',
      'the memory for all transfer buffers together (default: 48MiB, growing up to 192MiB if that is faster)',
      byteSize(1024 ** 2, '1MiB'),
    )
    .option('--no-verify', 'copy a file even if it does not match its stored checksum');
}

type Options<Flags> = Omit<Flags, 'quiet' | 'format' | 'metadata' | keyof SelectFlags> &
  SelectOptions &
  Pick<TransferOptions, 'metadata'>;

/** The flags as the library takes them. */
export async function optionsOf<Flags extends Pick<TransferFlags, keyof ReportFlags | 'metadata'>>(
  flags: Flags,
  table: FilesystemTable,
  signal: AbortSignal,
): Promise<Options<Flags>> {
  const metadata = flags.metadata && Object.fromEntries(flags.metadata);
  return { ...flags, ...(await selectionOf(flags, table, signal)), metadata, quiet: undefined, format: undefined };
}

export const progressBar = (terminal: Terminal, { quiet, dryRun, format }: ReportFlags): ProgressBar | undefined =>
  terminal.showsStatus && !quiet && !dryRun && format === 'text' ? new ProgressBar(terminal) : undefined;

/** Runs an operation on many files, showing its progress, its events and then its failures and summary. */
export async function reported(
  session: Session,
  verb: Verb,
  flags: ReportFlags,
  operation: (hooks: Hooks) => Promise<Summary>,
): Promise<void> {
  const { terminal, signal } = session;
  const started = performance.now();
  const bar = progressBar(terminal, flags);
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
