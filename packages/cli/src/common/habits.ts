// What people type out of habit from ls, du, rm, rclone and the aws command.
import type { Command } from 'commander';

const OUR_COMMANDS = new Map(
  Object.entries({
    mb: 'mkdir',
    rb: 'rmdir',
    copy: 'cp -r, or fs sync to copy only what differs',
    copyto: 'cp',
    move: 'mv -r',
    moveto: 'mv',
    lsl: 'ls -r',
    lsd: 'ls',
    lsf: 'ls -s',
    lsjson: 'ls --format=json',
    size: 'du',
    delete: 'rm -r',
    deletefile: 'rm',
    purge: 'rm -r',
    rcat: 'cp - DESTINATION',
    md5sum: 'hash',
    presign: 'url',
  }),
);

/** Replaces the parser's guess by spelling, which would offer `mv` for `mb`. */
export function withOurCommand(message: string): string {
  const [, line, name = ''] = /^(error: unknown command '(\w+)')/.exec(message) ?? [];
  return OUR_COMMANDS.has(name) ? `${line}\n(Here it is fs ${OUR_COMMANDS.get(name)})\n` : message;
}

/** For a command line that has failed to parse, or to find its fstab. */
export function hintAboutForce(args: readonly string[]): string | undefined {
  const name = args.find((argument) => ['rm', 'cp', 'mv'].includes(argument));
  if (!name || !args.some((argument) => /^-[rR]?f[rR]?$/.test(argument))) return undefined;
  return `Here -f is --fstab, which names a table of mounts. fs ${name} never asks, so leave -f out.`;
}

/** Sizes are always readable, so `-h` has nothing to do. With nothing else beside it, it still asks for help. */
export function withHumanFlag(command: Command): Command {
  return command
    .helpOption('--help')
    .option('-h', 'no effect: sizes are always shown in KiB, MiB and so on')
    .hook('preAction', () => {
      if (command.parent?.args.slice(1).join(' ') === '-h') command.help();
    });
}
