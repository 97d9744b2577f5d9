import type { FileStatus, Path } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { wholeNumber, withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import { resolveArgument } from '../common/patterns.js';
import { counted, formatSize, printable } from '../output/format.js';
import type { Session } from '../session/session.js';

export function addTree(program: Command, session: Session): void {
  const command = program
    .command('tree')
    .description('show a directory and its contents as a tree')
    .argument('[uri]', 'a directory', '.')
    .option('-L, --depth <n>', 'show only this many levels', wholeNumber(1))
    .action((uri: string, { depth = Infinity }: { depth?: number }) => tree(session, uri, depth));
  withExamples(command, 'fs tree s3://acme/reports', 'fs tree az://archive --depth 2');
}

/** It lists a directory at a time, so that what lies below the depth costs nothing. */
async function tree(session: Session, argument: string, depth: number): Promise<void> {
  const { terminal, signal } = session;
  const table = await session.table();
  const failures = new Failures(signal);
  const totals = { directories: 0, files: 0, size: 0 };

  const drawEntry = async (
    entry: FileStatus,
    parent: Path,
    indent: string,
    isLast: boolean,
    level: number,
  ): Promise<void> => {
    const { path, type, size } = entry;
    const name = path.key.slice(parent.key === '' ? 0 : parent.key.length + 1) || path.basename;
    const note = { directory: '/', symlink: ' (link)', file: ` (${formatSize(size)})` }[type];
    await terminal.write(`${indent}${isLast ? '└── ' : '├── '}${printable(name)}${note}\n`);
    totals[type === 'directory' ? 'directories' : 'files']++;
    if (type === 'file') totals.size += size;
    if (type === 'directory' && level < depth)
      await failures.attempt(() => draw(path, path, indent + (isLast ? '    ' : '│   '), level + 1));
  };
  const draw = async (given: Path | string, directory: Path, indent: string, level: number): Promise<void> => {
    // Each entry waits for the next, which shows whether it is the last.
    let waiting: FileStatus | undefined;
    try {
      for await (const entry of table.list(given, { signal })) {
        if (waiting) await drawEntry(waiting, directory, indent, false, level);
        waiting = entry;
      }
    } finally {
      if (waiting) await drawEntry(waiting, directory, indent, true, level);
    }
  };

  const root = resolveArgument(table, argument);
  await terminal.write(`${printable(root.uri)}\n`);
  await draw(argument, root, '', 1);
  const { directories, files, size } = totals;
  await terminal.write(
    `\n${counted(directories, 'directory', 'directories')}, ${counted(files, 'file')}, ${formatSize(size)}\n`,
  );
  failures.throwAny();
}
