import type { Command } from 'commander';
import { type Format, formatOption, seconds, withExamples } from '../arguments.js';
import { counted, formatTime, jsonLine } from '../output/format.js';
import type { Session } from '../session/session.js';

interface Options {
  abort?: boolean;
  olderThan?: number;
  format: Format;
}

const COLUMNS = ['Started', 'URI', 'Id'].map((title) => ({ title }));

export function addUploads(program: Command, session: Session): void {
  const command = program
    .command('uploads')
    .description('list or discard unfinished uploads: multipart uploads on S3, temporary files on a disk')
    .argument('<uri>', 'a bucket, directory or file')
    .option('--abort', 'discard the uploads; this makes any that is still running fail')
    .option('--older-than <time>', 'take only uploads that started more than this long ago, such as 12h', seconds)
    .addOption(formatOption('one object per line: uri, id, started'))
    .action((uri: string, options: Options) => uploads(session, uri, options));
  withExamples(command, 'fs uploads s3://acme', 'fs uploads s3://acme --abort --older-than 1d');
}

async function uploads(session: Session, uri: string, { abort, olderThan, format }: Options): Promise<void> {
  const { terminal, signal } = session;
  const table = await session.table();
  const latest = olderThan === undefined ? Infinity : Date.now() - olderThan * 1000;
  const found = (await table.uploads(uri, { signal })).filter(({ started }) => started.getTime() <= latest);
  if (format === 'json')
    await terminal.write(found.map(({ path, id, started }) => jsonLine({ uri: path.uri, id, started })).join(''));
  else if (found.length > 0)
    await terminal.writeTable(
      COLUMNS,
      found.map(({ path, id, started }) => [formatTime(started), path.uri, id]),
    );
  for (const upload of abort ? found : []) await table.abortUpload(upload, { signal });
  await terminal.flush();
  terminal.note(`${abort ? 'Aborted' : 'Found'} ${counted(found.length, 'unfinished upload')}`);
}
