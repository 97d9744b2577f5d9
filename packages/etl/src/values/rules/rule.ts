import {
  dateFormatter,
  defineSchema,
  type MatchOptions,
  RowError,
  rowMatcher,
  type TypeSpec,
  type ValueOf,
} from '@crossmount/etl-io';
import type { PathLike } from '@crossmount/filesystem';
import { decodeHTMLStrict } from 'entities/decode';
import { after, type Awaitable } from '../../contract/awaitable.js';
import type { RunContext } from '../../contract/run-context.js';
import { getIn, hasIn, type KeyPath } from '../nested-access.js';
import { shown } from '../shown.js';
import { copyToUuid, mimeType } from './files.js';
import { rounder } from './round.js';
import * as text from './text.js';

/** What a rule needs of a run: nothing, unless it has a callback or reads files. */
type Context = RunContext<unknown, unknown>;
type Table<Value> = Readonly<Record<string, Value>> | ReadonlyMap<unknown, Value>;

/** The next rule in a chain. Every rule except `map` and `default` gives null for null and `undefined`. */
type Then<In, Out, Next> = Rule<In, Next | (null extends Out ? null : undefined extends Out ? null : never)>;

/**
 * A function that converts a value, for `convert` and `columns`. Each method returns a new rule with one more
 * conversion.
 */
export interface Rule<In, Out> {
  (value: In, context?: Context): Awaitable<Out>;
  /** Converts with a function of your own, which may be async. */
  map<Next>(convert: (value: Out, context: Context) => Awaitable<Next>): Rule<In, Next>;
  /** Replaces null, `undefined` and empty text with the fallback. */
  default<Fallback>(fallback: Fallback): Rule<In, NonNullable<Out> | Fallback>;
  prefix(start: string): Then<In, Out, string>;
  suffix(end: string): Then<In, Out, string>;
  /** Rewrites a date from one format to another, such as from `DD/MM/YYYY` to `YYYY-MM-DD`. */
  date(from: string, to: string): Then<In, Out, string>;
  /**
   * Converts a local time in the zone `from` to the local time in the zone `to`. Default format: `YYYY-MM-DD HH:mm:ss`.
   */
  timeZone(from: string, to: string, format?: string): Then<In, Out, string>;
  /** Splits text into a list. Empty text gives an empty list. */
  split(separator: string | RegExp): Then<In, Out, string[]>;
  join(separator: string): Then<In, Out, string>;
  escapeHtml(): Then<In, Out, string>;
  unescapeHtml(): Then<In, Out, string>;
  /** Replaces a value, or each item of a list, with its entry in the table. A value with no entry passes unchanged. */
  mapThrough<Value>(
    table: Table<Value>,
  ): Rule<In, Out extends readonly (infer Item)[] ? (Item | Value)[] : Out | Value>;
  /**
   * Replaces every occurrence of a string, or what a RegExp matches. `$1` in the replacement works only with a RegExp.
   */
  replace(search: string | RegExp, replacement: string): Then<In, Out, string>;
  slugify(separator?: string): Then<In, Out, string>;
  /** Rounds exactly, with halves going away from zero. A decimal stays text: `100.125` to 2 places is `100.13`. */
  round(places: number): Then<In, Out, unknown extends Out ? string | number | bigint : NonNullable<Out>>;
  /** Converts to one of the schema types. For a nullable type such as `integer?`, empty text gives null. */
  cast<const Type extends TypeSpec>(type: Type, options?: Omit<MatchOptions, 'strict'>): Then<In, Out, ValueOf<Type>>;
  /** Text to bytes. A character that the charset lacks is an error. */
  toCharset(charset: string): Then<In, Out, Uint8Array>;
  /** Bytes to text. */
  fromCharset(charset: string): Then<In, Out, string>;
  /** Puts a protocol, by default `https`, before a URL that has none. */
  defaultProtocol(protocol?: string): Then<In, Out, string>;
  /** Takes the value as a path under `folder`, and gives that file's MIME type, from its content or else its name. */
  mimeType(folder: PathLike): Then<In, Out, string>;
  /**
   * Takes the value as a path under `from`, copies that file into `to`, and gives its new name, a UUID. The copy is
   * made at once, even if the run later fails. A dry run only checks that the file can be read.
   */
  copyToUuid(options: { from: PathLike; to: PathLike; keepExtension?: boolean }): Then<In, Out, string>;
  /**
   * Makes a SugarCRM multi-enum such as `^a^,^b^` from `1|10`, from a list or from a multi-enum. Each value is mapped
   * through the table.
   */
  toMultiEnum(table?: Table<string>): Then<In, Out, string>;
  /** Splits a SugarCRM multi-enum such as `^a^,^b^` into a list. */
  fromMultiEnum(): Then<In, Out, string[]>;
}

type Convert = (value: unknown, context: Context) => unknown;

function mapper(table: Table<unknown>): (value: unknown) => unknown {
  const entries: ReadonlyMap<unknown, unknown> = table instanceof Map ? table : new Map(Object.entries(table));
  const map = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(map);
    const key = entries.has(value) || typeof value === 'object' ? value : text.textOf(value ?? '');
    return entries.has(key) ? entries.get(key) : value;
  };
  return map;
}

/** Each value is read by itself, as a rule serves many runs and must learn nothing from one for the next. */
function caster(type: TypeSpec, options: MatchOptions): Convert {
  const schema = defineSchema({ value: type });
  // This refuses a wrong option now, which would otherwise be an error of every row.
  rowMatcher(schema, options);
  return (value, context) => {
    try {
      const onWarning = (message: string): void =>
        void (context as Context | undefined)?.shared(message, () => context.log.warn(message));
      return (rowMatcher(schema, { ...options, onWarning }).match({ value }) as { value: unknown }).value;
    } catch (error) {
      throw error instanceof RowError ? new RowError(error.problem, { value }) : error;
    }
  };
}

function redater(from: { format?: string; zone: string }, to: { format: string; zone: string }): Convert {
  const parse = caster({ type: 'datetime', format: from.format, nullable: true }, { timeZone: from.zone });
  const spell = dateFormatter(to.format, to.zone);
  return (value, context) => {
    const date = parse(value, context) as Date | null;
    return date ? spell(date) : '';
  };
}

const onText =
  (convert: (value: string) => unknown): Convert =>
  (value) =>
    convert(text.textOf(value));

/** What each method makes of its arguments. */
const RULES = {
  prefix: (start: string) => onText((value) => start + value),
  suffix: (end: string) => onText((value) => value + end),
  date: (from: string, to: string) => redater({ format: from, zone: 'UTC' }, { format: to, zone: 'UTC' }),
  timeZone: (from: string, to: string, format?: string) =>
    redater({ format, zone: from }, { format: format ?? 'YYYY-MM-DD HH:mm:ss', zone: to }),
  split: (separator: string | RegExp) => onText((value) => (value === '' ? [] : value.split(separator))),
  join:
    (separator: string): Convert =>
    (value) =>
      text
        .listOf(value)
        .map((item) => text.textOf(item ?? ''))
        .join(separator),
  escapeHtml: () => onText(text.escapeHtml),
  unescapeHtml: () => onText(decodeHTMLStrict),
  mapThrough: mapper,
  replace: (search: string | RegExp, replacement: string) =>
    onText((value) =>
      typeof search === 'string' ? value.replaceAll(search, () => replacement) : value.replace(search, replacement),
    ),
  slugify: (separator = '-') => onText((value) => text.slugify(value, separator)),
  round: rounder,
  cast: (type: TypeSpec, options: MatchOptions = {}) => caster(type, options),
  toCharset: (charset: string) => onText(text.encoder(charset)),
  fromCharset: text.decoder,
  defaultProtocol: (protocol = 'https') => onText((value) => text.withProtocol(value, protocol)),
  mimeType:
    (folder: PathLike): Convert =>
    (value, context) =>
      mimeType(folder, value, context),
  copyToUuid:
    (options: Parameters<typeof copyToUuid>[0]): Convert =>
    (value, context) =>
      copyToUuid(options, value, context),
  toMultiEnum(table: Table<string> = {}): Convert {
    const map = mapper(table);
    return (value) => text.multiEnum(text.enumValues(value).map(map).map(text.textOf));
  },
  fromMultiEnum: (): Convert => text.enumValues,
} satisfies Record<Exclude<keyof Rule<unknown, unknown>, 'map' | 'default'>, (...args: never[]) => Convert>;

function chained(convert: Convert): Rule<unknown, unknown> {
  const then = (next: Convert): Rule<unknown, unknown> =>
    chained((value, context) => after(convert(value, context), (result) => next(result, context)));
  const methods = Object.entries(RULES).map(([name, create]) => [
    name,
    (...args: never[]) => {
      const next = (create as (...given: never[]) => unknown)(...args) as Convert;
      return then((value, context) => (value === null || value === undefined ? null : next(value, context)));
    },
  ]);
  return Object.assign(convert, Object.fromEntries(methods) as object, {
    map: then,
    default: (fallback: unknown) => then((value) => ((value ?? '') === '' ? fallback : value)),
  }) as unknown as Rule<unknown, unknown>;
}

/**
 * Starts a chain of rules for a value, for `convert`.
 *
 * @example
 * ```ts
 * pipeline('posts')
 *   .read([{ title: 'Hello, world', views: '12' }])
 *   .convert({ title: rule().slugify(), views: rule().cast('integer?').default(0) });
 * ```
 */
export const rule = <Value = unknown>(): Rule<Value, Value> => chained((value) => value) as Rule<Value, Value>;

/**
 * Starts a chain of rules from a row's column, for `columns`.
 *
 * @example
 * ```ts
 * pipeline('posts')
 *   .read([{ title: 'Hello, world' }])
 *   .columns({ url: column('title').slugify().prefix('/posts/') });
 * ```
 */
export const column = (path: KeyPath): Rule<unknown, unknown> =>
  chained((row) => {
    if (!hasIn(row, [path].flat().slice(0, 1))) throw new TypeError(`the row has no column ${shown(path)}`);
    return getIn(row, path, null);
  });
