import { quoted } from '../../statement/identifiers.js';
import type { UrlOptions } from '../server/url-options.js';

/** PostgreSQL's settings, by their names in lower case. `null` stands for the server's default. */
export type Settings = Map<string, string | null>;

export const TIMEOUT_OPTIONS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'];

/** Without these a float is rounded, a date cannot be parsed, and a backslash in SQL means something else. */
export const LOSSLESS = { extra_float_digits: '3', datestyle: 'ISO', standard_conforming_strings: 'on' };

const FIXED = { ...LOSSLESS, timezone: 'UTC', bytea_output: 'hex', client_encoding: 'UTF8' };

/** What our own connections work with. */
export function settingsOf(options: UrlOptions): Settings {
  const timeouts = TIMEOUT_OPTIONS.flatMap((name) => (options[name] ? [[name, options[name]] as const] : []));
  return new Map([...timeouts, ...Object.entries(FIXED)]);
}

/** The `-c name=value` and `--name=value` in libpq's `options`, where a backslash escapes a space. */
export function settingsInOptions(options: string): Settings {
  const found = options.matchAll(/(?<!\S)(?:-c\s*|--)([\w.-]+)=((?:\\[^]|[^\s\\])*)/g);
  return new Map(
    Array.from(found, ([, name = '', value = '']) => [
      name.toLowerCase().replaceAll('-', '_'),
      value.replace(/\\([^])/g, '$1'),
    ]),
  );
}

/** It means the same whatever `standard_conforming_strings` is. */
export const literal = (value: string | null): string =>
  value === null ? 'null' : `${value.includes('\\') ? 'E' : ''}'${value.replace(/['\\]/g, '$&$&')}'`;

/** One select that applies them until its transaction ends. */
export function selectSettings(settings: Settings): string {
  const calls = [...settings]
    .map(([name, value]) => [nameInTransaction(name), value] as const)
    // A select is too late to choose the isolation of its own transaction.
    .filter(([name]) => !/^transaction_(isolation|deferrable)$/.test(name))
    .map(([name, value]) => `set_config(${literal(name)}, ${literal(value)}, true)`);
  return `select ${calls.join(', ')}`;
}

/** Statements that apply them. Unlike a select, they leave `set transaction` possible. */
export function setStatements(settings: Settings, scope: 'session' | 'local'): string[] {
  return [...settings].map(([name, value]) => {
    const spelt = value === null ? 'default' : name === 'search_path' ? schemaList(value) : literal(value);
    return `set ${scope} ${quoted(nameInTransaction(name), 'postgres')} = ${spelt}`;
  });
}

/** A default for new transactions would not reach the one that has begun. */
const nameInTransaction = (name: string): string => name.replace(/^default_(?=transaction_)/, '');

/** `set` would take one literal for the name of one schema. */
function schemaList(path: string): string {
  const names = path.match(/"(?:[^"]|"")*"|[^\s,]+/g) ?? [''];
  const bare = (name: string): string =>
    name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.toLowerCase();
  return names.map((name) => literal(bare(name))).join(', ');
}
