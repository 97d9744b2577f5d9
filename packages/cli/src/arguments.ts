import { type Command, InvalidArgumentError, Option } from 'commander';

/** A mistake in the arguments that the parser cannot see. The exit code is 2. */
export class UsageError extends Error {}

/** Node replaces other bytes with U+FFFD, so such an argument would name another file. Linux still has the original. */
export function requireUtf8Arguments(): void {
  if (process.platform !== 'linux' || !process.argv.some((argument) => argument.includes('\uFFFD'))) return;
  const original = process.getBuiltinModule('node:fs').readFileSync('/proc/self/cmdline');
  if (!process.getBuiltinModule('node:buffer').isUtf8(original)) throw new UsageError('an argument is not UTF-8');
}

type Parser = (text: string) => number;

export function wholeNumber(minimum = -Infinity): Parser {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`Give a whole number${minimum === -Infinity ? '' : ` of at least ${minimum}`}.`);
  };
}

export function byteSize(minimum: number, spelt: string): Parser {
  return (text) => {
    const [, number, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(text) ?? [];
    const bytes = Math.round(Number(number) * 1024 ** (unit ? 'kmgt'.indexOf(unit.toLowerCase()) + 1 : 0));
    if (bytes >= minimum) return bytes;
    throw new InvalidArgumentError(
      `Give a size of at least ${spelt}, such as ${minimum > 2 ** 24 ? '1GiB' : '16MiB'}.`,
    );
  };
}

const SECONDS: Partial<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

export const seconds: Parser = (text) => {
  const [, number, unit = 's'] = /^(\d+(?:\.\d+)?)([smhd])?$/.exec(text) ?? [];
  if (Number(number) > 0) return Number(number) * (SECONDS[unit] ?? 1);
  throw new InvalidArgumentError('Give a number of seconds above 0, or a duration such as 15m, 12h or 7d.');
};

/** Passes on text that one of the library's parsers takes, so that a mistake in it is one of usage. */
export function checkedBy(parse: (text: string) => unknown): (text: string) => string {
  return (text) => {
    try {
      parse(text);
      return text;
    } catch (error) {
      throw new InvalidArgumentError(`${(error as Error).message}.`);
    }
  };
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError('Give NAME=VALUE.');
  return [...earlier, [name, value]];
}

export type Format = 'text' | 'json';

export const formatOption = (json: string): Option =>
  new Option('--format <format>', `the output format; json prints ${json}`).choices(['text', 'json']).default('text');

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}
