import type { Command } from 'commander';
import { seconds, wholeNumber, withExamples } from './arguments.js';
import { addCache } from './commands/cache.js';
import { addCat } from './commands/cat.js';
import { addCheck } from './commands/check.js';
import { addCompletion } from './commands/completion/index.js';
import { addConvert } from './commands/convert/index.js';
import { addCpAndMv } from './commands/cp.js';
import { addDoctor } from './commands/doctor/index.js';
import { addDu } from './commands/du.js';
import { addEtl } from './commands/etl/index.js';
import { addHash } from './commands/hash.js';
import { addHead } from './commands/head.js';
import { addLs } from './commands/ls.js';
import { addMkdirAndRmdir } from './commands/mkdir.js';
import { addMounts } from './commands/mounts.js';
import { addQuery } from './commands/query/index.js';
import { addRm } from './commands/rm.js';
import { addSchema } from './commands/schema.js';
import { addSheets } from './commands/sheets.js';
import { addStat } from './commands/stat.js';
import { addSync } from './commands/sync.js';
import { addTouch } from './commands/touch.js';
import { addTree } from './commands/tree.js';
import { addUploads } from './commands/uploads.js';
import { addUrl } from './commands/url.js';
import { withOurCommand } from './common/habits.js';
import { printable } from './output/format.js';
import { addS3Flags } from './session/s3-flags.js';
import type { Session } from './session/session.js';

/** Under the headings that the help lists them by. */
const COMMANDS = {
  'Commands for files:': [
    addLs,
    addCat,
    addCpAndMv,
    addSync,
    addRm,
    addMkdirAndRmdir,
    addStat,
    addTouch,
    addDu,
    addTree,
    addCheck,
    addHash,
    addUrl,
    addUploads,
  ],
  'Commands for rows and pipelines:': [addConvert, addQuery, addHead, addSchema, addSheets, addEtl],
  'Other commands:': [addMounts, addDoctor, addCache, addCompletion],
};

const namesOf = (command: Command): string[] => (command.parent ? [...namesOf(command.parent), command.name()] : []);

/** To start sooner, it leaves out the commands that come after the one that `firstArgument` names. */
export function defineProgram(program: Command, session: Session, firstArgument?: string): void {
  const { terminal, version } = session;
  program
    .description(
      'List, copy, convert and query files on disk, in buckets and on servers.\n\nA <uri> is a local path or MOUNT://PATH, such as s3://bucket/orders.csv. To see the mounts, run "fs mounts". Quote a pattern such as \'s3://bucket/*.csv\', so that the shell does not expand it.',
    )
    .version(version)
    .option('-f, --fstab <name>', 'which fstab (named set of mounts) to use, if the configuration has several')
    .option('--config <file>', 'the configuration file (default: $CROSSMOUNT_CONFIG, or the nearest fstab.yaml)')
    .option(
      '--timeout <seconds>',
      'how long a server may stay silent before the request times out (default: 60)',
      seconds,
    )
    .option('--retries <n>', 'how many times to retry a request after a temporary failure (default: 6)', wholeNumber(0))
    .option('--debug', 'print a stack trace with each error')
    .hook('preAction', (_program, command) => {
      session.commandName = namesOf(command).join(' ');
    })
    .exitOverride()
    // With their arguments, the commands' names would leave too little room to wrap the descriptions.
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => terminal.print(text),
      writeErr: (text) => terminal.writeError(text),
      outputError: (text, write) => write(withOurCommand(text).split('\n').map(printable).join('\n')),
    });
  addS3Flags(program);
  withExamples(program, 'fs ls s3://acme', 'fs cp -r ./reports az://archive/reports', 'fs help cp');
  for (const [heading, group] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const add of group) {
      add(program, session);
      if (program.commands.some((command) => command.name() === firstArgument)) return;
    }
  }
  // Named here so that it is listed under the last heading.
  program.helpCommand(true);
}
