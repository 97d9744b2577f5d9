import type { Usage } from '@crossmount/filesystem';
import type { Command } from 'commander';
import { type Format, formatOption, wholeNumber, withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import { withHumanFlag } from '../common/habits.js';
import { requireOneForList, type SelectFlags, selectionOf, withSelectFlags } from '../common/selecting.js';
import { counted, formatSize, jsonLine, printable } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Options extends SelectFlags {
  depth?: number;
  format: Format;
}

export function addDu(program: Command, session: Session): void {
  const command = program
    .command('du')
    .description('show the total size and number of the files under directories')
    .argument('[uri...]', 'directories, files or patterns', ['.'])
    .option('-d, --depth <n>', 'also show a total for each subdirectory, down to this many levels', wholeNumber(0))
    .option('-s, --summarize', 'print only the total (the default)')
    .addOption(formatOption('one object per line: uri, size, files'))
    .action((uris: string[], options: Options) => du(session, uris, options));
  withExamples(
    withSelectFlags(withHumanFlag(command)),
    'fs du s3://acme --depth 2',
    'fs du s3://acme/logs --older-than 90d',
    "fs du --format=json 'az://archive/**/*.parquet'",
  );
}

async function du(session: Session, uris: string[], options: Options): Promise<void> {
  const { terminal, signal } = session;
  const { depth, format } = options;
  requireOneForList(options, uris);
  const table = await session.table();
  const request = { ...(await selectionOf(options, table, signal)), depth, glob: true, signal };
  const lineOf = format === 'json' ? asJson : depth !== undefined || uris.length > 1 ? asRow : asSentence;
  const write = async (usage: Usage): Promise<void> => {
    for (const directory of usage.directories) await write(directory);
    await terminal.write(lineOf(usage));
  };
  const failures = new Failures(signal);
  for (const uri of uris) await failures.attempt(async () => write(await table.du(uri, request)));
  failures.throwAny();
}

const asJson = ({ path, size, files }: Usage): string => jsonLine({ uri: path.uri, size, files });

const asRow = ({ path, size, files }: Usage): string =>
  `${formatSize(size).padStart(11)}  ${counted(files, 'file').padStart(13)}  ${printable(path.uri)}\n`;

const asSentence = ({ size, files }: Usage): string =>
  `${formatSize(size)}${size < 1024 ? '' : ` (${size} bytes)`} in ${counted(files, 'file')}\n`;
