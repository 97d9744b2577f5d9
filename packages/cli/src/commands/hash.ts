import { type HashOptions, Path } from '@crossmount/filesystem';
import { hasProtocol, ignore } from '@crossmount/filesystem/support';
import { type Command, Option } from 'commander';
import { type Format, formatOption, withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import { resolveArgument } from '../common/patterns.js';
import { requireOneForList, type SelectFlags, selectionOf, withSelectFlags } from '../common/selecting.js';
import { jsonLine } from '../output/format.js';
import type { Session } from '../session/session.js';

type Options = SelectFlags & HashOptions & { format: Format };

const FILES_AT_ONCE = 16;

export function addHash(program: Command, session: Session): void {
  const command = program
    .command('hash')
    .description('print checksums of files, in the format of md5sum or sha256sum')
    .argument('<uri...>', 'files, directories or patterns')
    .addOption(new Option('--algorithm <name>', 'the hash function').choices(['md5', 'sha256']).default('md5'))
    .option('--download', 'read each file, instead of trusting its stored MD5')
    .addOption(formatOption('one object per line: uri, algorithm, hash'))
    .action((uris: string[], options: Options) => hash(session, uris, options));
  withExamples(
    withSelectFlags(command),
    'fs hash --algorithm sha256 s3://acme/orders.csv',
    'fs hash s3://acme/reports > reports.md5',
  );
}

async function hash(session: Session, uris: string[], options: Options): Promise<void> {
  const { terminal, signal } = session;
  const { algorithm, download, format } = options;
  requireOneForList(options, uris);
  const table = await session.table();
  const request = { ...(await selectionOf(options, table, signal)), recursive: true, glob: true, signal };
  const failures = new Failures(signal);
  const lines: Promise<string>[] = [];
  const writeUntil = async (left: number): Promise<void> => {
    for (const line of lines.splice(0, lines.length - left))
      await failures.attempt(async () => terminal.write(await line));
  };
  const lineOf = async (path: Path | string, uri: string, name: string): Promise<string> => {
    const digest = await table.hash(path, { algorithm, download, signal });
    if (format === 'json') return jsonLine({ uri, algorithm, hash: digest });
    return terminal.nameLine(checkLine(digest, name));
  };

  const isFolderToo = async ({ protocol, key }: Path): Promise<boolean> =>
    (await table.status(Path.exact(protocol, key, true), { signal }).catch(ignore))?.type === 'directory';

  for (const uri of uris) {
    await failures.attempt(async () => {
      const given = resolveArgument(table, uri);
      for await (const { path, type, size } of table.list(uri, request)) {
        if (type === 'directory') continue;
        const isNamed = path.key === given.key;
        // An empty object beside a folder of its name is that folder's marker, which a copy on a disk lacks.
        if (size === 0 && !isNamed && (await isFolderToo(path))) continue;
        const name = isNamed ? (hasProtocol(uri) ? path.basename : uri) : nameBelow(given, path) || path.uri;
        const line = lineOf(isNamed ? uri : path, path.uri, name);
        line.catch(ignore);
        lines.push(line);
        await writeUntil(FILES_AT_ONCE);
      }
    });
  }
  await writeUntil(0);
  failures.throwAny();
}

/** Where `cp` would put it: below the directory, or below the start that a pattern shares with its match. */
function nameBelow(given: Path, { key }: Path): string {
  const [fixed, segments] = [given.key.split('/'), key.split('/')];
  return segments.slice(segments.findIndex((segment, index) => segment !== fixed[index])).join('/');
}

/** md5sum marks an escaped name with a backslash before the digest, and takes `-` for standard input. */
function checkLine(digest: string, name: string): string {
  const escaped = name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${escaped === name ? '' : '\\'}${digest}  ${name === '-' ? './-' : escaped}`;
}
