import { etlSection } from '@crossmount/etl/config';
import { type Configuration, localFilesystem } from '@crossmount/filesystem';
import type { Command, Option } from 'commander';
import { printable } from '../../output/format.js';
import type { Session } from '../../session/session.js';

const MOST_LISTED = 3000;
const PATIENCE = 4000;
const PATH_ARGUMENT = /^(?:uri|source|destination|file)$/;

/** A line's words as a shell splits them, with nothing expanded. The last is the one being typed. */
export function wordsOf(line: string): string[] {
  const words = [''];
  for (const [, space, single, double, escaped, plain] of line.matchAll(
    /(\s+)|'([^']*)'?|"((?:\\.|[^"\\])*)"?|\\(.?)|(.)/gs,
  )) {
    if (space) words.push('');
    else words[words.length - 1] += single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain ?? '';
  }
  return words;
}

const optionsOf = (command: Command | null): Option[] =>
  command ? [...command.options, ...optionsOf(command.parent)] : [];

/** What can stand at the end of a command line, and whether local files can too. It never fails. */
export async function complete(
  program: Command,
  session: Session,
  line: string,
): Promise<{ hasFiles: boolean; words: string[] }> {
  const [, ...earlier] = wordsOf(line.trimStart());
  const typed = earlier.pop() ?? '';
  const given: Partial<Record<string, string | boolean>> = {};
  let [command, position] = [program, 0];
  let awaited: Option | undefined;
  for (const word of earlier) {
    const [flag, value] = word.split(/=(.*)/s);
    const option = optionsOf(command).find(({ long, short }) => long === flag || short === flag);
    const inner = command.commands.find((each) => each.name() === word);
    if (awaited) [given[awaited.attributeName()], awaited] = [word, undefined];
    else if (option && value !== undefined) given[option.attributeName()] = value;
    else if (option?.negate) given[option.attributeName()] = false;
    else if (option) awaited = option.required ? option : undefined;
    else if (inner) command = inner;
    else position++;
  }

  const argument =
    command.registeredArguments[position] ?? command.registeredArguments.find(({ variadic }) => variadic);
  const kind = awaited
    ? (/<(\w+)>/.exec(awaited.flags)?.[1] ?? '')
    : typed.startsWith('-')
      ? 'flag'
      : (argument?.name() ?? 'command');
  const configuration = (): Promise<Configuration> =>
    session.configuration({ ...given, retries: 0, timeout: PATIENCE / 1000 });
  async function candidates(): Promise<readonly string[]> {
    if (kind === 'flag')
      return [...optionsOf(command).flatMap(({ long, hidden }) => (long && !hidden ? long : [])), '--help'];
    if (kind === 'command') return command.commands.map((each) => each.name()).filter((name) => !name.startsWith('_'));
    if (kind === 'pool') return (await configuration()).cachePools;
    if (kind === 'pipeline' || kind === 'run') return pipelineFiles(await configuration());
    return PATH_ARGUMENT.test(kind) ? places(await configuration()) : ((awaited ?? argument)?.argChoices ?? []);
  }
  async function places(loaded: Configuration): Promise<string[]> {
    const takesDatabase = !awaited && command.options.some(({ long }) => long === '--table');
    const isMounted = loaded.mounts().some(({ protocol }) => protocol === 'sql');
    const names = takesDatabase && !isMounted ? loaded.section(etlSection).connections : [];
    return [...names.map((name) => `sql://${name}`), ...(await paths(loaded, typed).catch(() => []))];
  }
  const words = (await candidates().catch(() => [])).filter(
    (word) => word.startsWith(typed) && printable(word) === word,
  );
  return { hasFiles: PATH_ARGUMENT.test(kind) && !typed.includes('://'), words };
}

/** By the files' names, as pressing a key should run no one's code. */
async function pipelineFiles(configuration: Configuration): Promise<string[]> {
  const names: string[] = [];
  for await (const { path } of localFilesystem().list(configuration.section(etlSection).pipelines()))
    names.push(...(/^[^._][^.]*(?=\.[cm]?[jt]s$)/.exec(path.basename) ?? []));
  return names;
}

async function paths(configuration: Configuration, typed: string): Promise<string[]> {
  if (!typed.includes('://')) return configuration.mounts().map(({ protocol }) => `${protocol}://`);
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const found: string[] = [];
  for await (const { path, type } of (await configuration.table()).list(folder, {
    signal: AbortSignal.timeout(PATIENCE),
  }))
    if (found.push(`${folder}${path.basename}${type === 'directory' ? '/' : ''}`) === MOST_LISTED) break;
  return found;
}
