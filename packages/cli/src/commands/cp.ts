import type { Command } from 'commander';
import { UsageError, withExamples } from '../arguments.js';
import { requireLasting } from '../common/lasting.js';
import { optionsOf, reported, type TransferFlags, withTransferFlags } from '../common/reporting.js';
import { hasSelection, requireOneForList } from '../common/selecting.js';
import { copyStandardInput } from '../common/standard-input.js';
import type { Session } from '../session/session.js';
import { cat } from './cat.js';

interface Flags extends TransferFlags {
  recursive?: boolean;
  clobber: boolean;
  glob?: boolean;
}

export function addCpAndMv(program: Command, session: Session): void {
  const define = (name: 'cp' | 'mv', verb: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .usage('[options] <source...> <destination>')
      .argument(
        '<uri...>',
        `the sources${name === 'cp' ? ', which may be patterns' : ''}, then the destination; end the destination with / to ${verb} into a directory; "-" is standard input${name === 'cp' ? ' or output' : ''}`,
      )
      .option(
        '-r, --recursive',
        `${verb} directories too: the contents go directly into the destination, so SOURCE/a becomes DESTINATION/a`,
      )
      .option('-n, --no-clobber', 'skip files that already exist at the destination')
      .action((uris: string[], flags: Flags) => transfer(session, name, uris, flags));

  withExamples(
    withTransferFlags(define('cp', 'copy', 'copy files between any two mounts')),
    'fs cp orders.csv s3://acme/incoming/',
    'fs cp -r s3://acme/reports az://archive/reports',
    "fs cp -r ./site s3://acme/site --exclude '*.map' --cache-control max-age=300",
    "fs cp 's3://acme/logs/*.gz' ./logs/",
    'pg_dump shop | fs cp - s3://acme/shop.sql',
  );
  withExamples(
    withTransferFlags(
      define('mv', 'move', 'move files; each source is removed only after its copy is complete').option(
        '--glob',
        "treat the sources as patterns, such as '*.csv'",
      ),
    ),
    'fs mv s3://acme/incoming/orders.csv s3://acme/done/',
    'fs mv -r ./exports az://archive/2026',
    "fs mv --glob './outbox/*.csv' s3://acme/incoming/",
  );
}

async function transfer(
  session: Session,
  name: 'cp' | 'mv',
  uris: string[],
  { clobber, ...flags }: Flags,
): Promise<void> {
  const sources = uris.slice(0, -1);
  const [destination = ''] = uris.slice(-1);
  if (sources.length === 0) throw new UsageError(`${name} needs a source and a destination`);
  const readsInput = sources.includes('-');
  if (readsInput && (sources.length > 1 || flags.recursive || flags.resume)) {
    throw new UsageError('standard input is one stream, so - cannot be combined with other sources, -r or --resume');
  }
  if (readsInput && (hasSelection(flags) || flags.preserve))
    throw new UsageError(
      'standard input has no name, size or time, so leave out --preserve and the flags that select files',
    );
  requireOneForList(flags, sources);
  if (destination === '-' && name === 'mv')
    throw new UsageError('files cannot be moved to standard output, which does not store them; use cp');
  if (destination === '-' && flags.format === 'json')
    throw new UsageError('--format=json and the data cannot share standard output');
  const isPlain = !(readsInput || flags.recursive || flags.dryRun || flags.bwlimit || hasSelection(flags));
  if (destination === '-' && isPlain) return cat(session, sources, flags);

  const configuration = await session.configuration();
  const table = await session.table(configuration);
  const target = destination === '-' ? 'stdout://' : destination;
  if (name === 'mv') requireLasting(configuration, target, 'moved');
  const options = {
    ...(await optionsOf(flags, table, session.signal)),
    glob: name === 'cp' || flags.glob,
    noClobber: !clobber,
  };
  const quiet = flags.quiet === true || target.startsWith('stdout://');
  await reported(session, name === 'mv' && !readsInput ? 'move' : 'copy', { ...flags, quiet }, (hooks) =>
    readsInput
      ? copyStandardInput(table, target, { ...options, ...hooks })
      : table[name](sources, target, { ...options, ...hooks }),
  );
}
