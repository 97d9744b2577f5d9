import {
  type CopyOptions,
  FilesystemError,
  type FilesystemTable,
  type Summary,
  type WriteAttributes,
} from '@crossmount/filesystem';
import { hasCode, pickOptions, sleep, WRITE_ATTRIBUTES } from '@crossmount/filesystem/support';

/** `cp - DESTINATION`, reported like any other copy. */
export async function copyStandardInput(
  table: FilesystemTable,
  destination: string,
  options: CopyOptions,
): Promise<Summary> {
  const { signal, noClobber, dryRun, partSize, bwlimit, onEvent, onProgress } = options;
  const { uri } = table.resolve(destination);
  const existing = await table.status(destination, { signal }).catch((error: unknown) => {
    if (hasCode(error, 'UNSUPPORTED', 'PERMISSION_DENIED')) return null;
    throw error;
  });
  if (existing?.type === 'directory') {
    throw new FilesystemError(
      'IS_DIRECTORY',
      'it is a directory, and standard input has no name; add a file name to the destination',
      {
        operation: 'write',
        uri,
      },
    );
  }
  const summary = { copied: 0, skipped: 0, deleted: 0, failed: 0, bytes: 0 };
  const skip = (): Summary => {
    onEvent?.({ action: 'skip', uri, source: '-', reason: 'exists' });
    return { ...summary, skipped: 1 };
  };
  if (existing && noClobber) return skip();

  let bytes = 0;
  async function* input(): AsyncGenerator<Buffer> {
    for await (const chunk of standardInput(signal)) {
      bytes += chunk.length;
      onProgress?.({ bytes, totalBytes: bytes, files: 0, totalFiles: 1, listing: true });
      yield chunk;
    }
  }
  try {
    if (!dryRun)
      await table.write(destination, input(), {
        ...pickOptions<WriteAttributes>(options, WRITE_ATTRIBUTES),
        signal,
        noClobber,
        partSize,
        bwlimit,
      });
  } catch (error) {
    if (hasCode(error, 'ALREADY_EXISTS')) return skip();
    throw error;
  }
  onEvent?.({ action: 'copy', uri, source: '-', size: bytes });
  return { ...summary, copied: 1, bytes };
}

export async function* standardInput(signal: AbortSignal | undefined): AsyncGenerator<Buffer> {
  const fs = process.getBuiltinModule('node:fs');
  // After a plain stat of a pipe, Node's next import follows no links, and so misses packages as pnpm lays them out.
  const stats = fs.fstatSync(0, { bigint: true });
  // For a disk device or a directory, `process.stdin` is an empty stream, which would pass for an empty file.
  const stream = stats.isBlockDevice() || stats.isDirectory() ? fs.createReadStream('', { fd: 0 }) : process.stdin;
  const aborted = (): FilesystemError => new FilesystemError('ABORTED', 'it was aborted');
  signal?.addEventListener('abort', () => stream.destroy(aborted()));
  yield* stream as AsyncIterable<Buffer>;
  // Ctrl-C also ends the program that feeds the pipe. The signal must be seen before that end passes for the data's.
  await sleep(10);
  if (signal?.aborted) throw aborted();
}
