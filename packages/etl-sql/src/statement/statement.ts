import { jsonTextOf, keptJsonTexts, RowError } from '@crossmount/etl-io';
import { available, invalid } from '@crossmount/filesystem/support';
import { shown } from '../support/errors.js';
import { bindValue, documentText, postgresArray } from './bound-values.js';
import { type DialectName, MAX_PARAMETERS, placeholder } from './dialects.js';
import { outlineOf, type Token, tokensOf } from './tokens.js';

/** Values by name for `:name` and `:"any name"`, or in a list for `?` and `$1`. */
export type SqlParams = object;

/** SQL in the driver's own spelling, and its values. */
export interface BoundStatement {
  sql: string;
  parameters: readonly unknown[];
  /** By index, what parameters that were read from JSON are for a JSON column, and for an array of JSON. */
  asJson?: Map<number, { document?: string; array?: string }>;
}

interface Slot {
  key: string | number;
  /** `in` and `not in` stand for the whole of `IN (:list)`. */
  use: 'value' | 'array' | 'in' | 'not in';
}
type Piece = string | Slot;

const ARRAY_CAST = /^(::|as) (\S+ \. )?\S+ (precision |varying )?(\( [\d ,]+\) )?\[ \]/;

/** The user's SQL, parsed once and bound for each set of values. */
export class Statement {
  readonly #pieces = new Map<boolean, Piece[]>();

  constructor(
    private readonly text: string,
    private readonly dialect: DialectName,
  ) {
    requireOneStatement(text, dialect);
  }

  /** A value that is missing or cannot be bound is a `RowError`. */
  bind(params: SqlParams = {}): BoundStatement {
    if (Object(params) !== params) throw new RowError(`parameters must be an object or a list, not ${shown(params)}`);
    const pieces = this.#piecesFor(Array.isArray(params));
    const parameters: unknown[] = [];
    const add = (value: unknown): string => placeholder(parameters.push(value), this.dialect);
    let [sql, positions] = ['', 0];
    let asJson: BoundStatement['asJson'];
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        sql += piece;
        continue;
      }
      const { key, use } = piece;
      const value = valueAt(params, key);
      const document = jsonTextOf(params, key);
      const array = Array.isArray(value) && hasJsonItems(value) ? postgresArray(value, undefined, true) : undefined;
      if ((document ?? array) !== undefined && (use === 'value' || use === 'array'))
        (asJson ??= new Map()).set(parameters.length, { document, array });
      sql += this.#spell(use, (use === 'value' ? documentText(value, params, key, false) : undefined) ?? value, add);
      if (typeof key === 'number') positions = Math.max(positions, key + 1);
    }
    if (Array.isArray(params) && params.length > positions)
      throw new RowError(`the SQL has placeholders for ${positions} values, but got ${params.length}`);
    const most = MAX_PARAMETERS[this.dialect];
    if (parameters.length > most)
      throw new RowError(`a statement can bind ${most} values, not ${parameters.length}; split the list`, {
        code: 'LIMIT_EXCEEDED',
      });
    return { sql, parameters, ...(asJson && { asJson }) };
  }

  /** The names of its named parameters. */
  get names(): string[] {
    const keys = this.#piecesFor(false).map((piece) => typeof piece !== 'string' && piece.key);
    return [...new Set(keys.filter((key) => typeof key === 'string'))];
  }

  #spell(use: Slot['use'], value: unknown, add: (value: unknown) => string): string {
    const { dialect } = this;
    const list = Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : undefined;
    if (use === 'value' || use === 'array')
      return add(list && use === 'array' ? postgresArray(list) : bindValue(value, dialect));
    const items = list ?? [value];
    if (dialect === 'postgres') return ` ${use === 'in' ? '= any' : '<> all'}(${add(postgresArray(items))})`;
    if (items.length === 0 && dialect === 'mysql') return `${use} (select null from dual where false)`;
    return `${use} (${items.map((item) => add(bindValue(item, dialect))).join(', ')})`;
  }

  #piecesFor(isPositional: boolean): Piece[] {
    const pieces = this.#pieces.get(isPositional) ?? parse(this.text, this.dialect, isPositional);
    this.#pieces.set(isPositional, pieces);
    return pieces;
  }
}

const hasJsonItems = (list: readonly unknown[]): boolean =>
  keptJsonTexts(list) !== undefined || list.some((item) => Array.isArray(item) && keptJsonTexts(item));

function requireOneStatement(text: string, dialect: DialectName): void {
  const outline = outlineOf(text, dialect);
  if (outline === '') throw invalid('the SQL has no statement');
  // A body has semicolons of its own. MySQL's can nest, and that server refuses a second statement itself.
  const hasBody = /^(create .*\b(trigger|procedure|function|event)\b|begin not atomic ).* end( ;)?$/.test(outline);
  const hasMore = hasBody ? dialect !== 'mysql' && /; end ; [^;]/.test(outline) : /; [^;]/.test(outline);
  // SQLite would run the first and drop the others.
  if (hasMore) throw invalid(`give one statement at a time, not ${shown(text)}; before and after take a list`);
  if (/^copy .*\b(from stdin|to stdout)\b/.test(outline))
    throw invalid(`${shown(text)} cannot be run; read with a select in fromSql, and load with toTable`);
  if (text.includes('\0') || !text.isWellFormed())
    throw invalid(`${shown(text)} has a NUL character or half of a surrogate pair; bind such a value as bytes`);
}

function valueAt(params: object, key: string | number): unknown {
  const isInherited = key in Object.prototype && !Object.hasOwn(params, key);
  const value = isInherited ? undefined : (params as Record<string, unknown>)[key];
  if (value !== undefined) return value;
  const name = typeof key === 'number' ? `number ${key + 1}` : `:${key}`;
  const given = typeof key === 'number' ? '' : `. ${available(Object.keys(params).slice(0, 20))}`;
  throw new RowError(`there is no value for the parameter ${name}; check its spelling, or give null${given}`);
}

function parse(sql: string, dialect: DialectName, isPositional: boolean): Piece[] {
  const tokens = tokensOf(sql, dialect);
  const code = tokens.filter(({ kind }) => kind !== 'blank');
  const isNumbered = code.some(({ kind }) => kind === 'numbered');
  // On PostgreSQL `?` is an operator too, so it is a parameter only where nothing else can be meant.
  const marksBind = dialect !== 'postgres' || (isPositional && !isNumbered);
  const replaced = new Map<Token, Piece>();
  let marks = 0;
  for (const [index, token] of code.entries()) {
    const { kind, text } = token;
    let key: Slot['key'];
    if (kind === 'named') key = text[1] === '"' ? text.slice(2, -1).replaceAll('""', '"') : text.slice(1);
    else if (kind === 'numbered') key = Number(text.slice(1)) - 1;
    else if (kind === 'mark' && marksBind) key = marks++;
    else continue;

    const near = (from: number, to: number): Token[] => code.slice(Math.max(0, index + from), index + to + 1);
    const spelt = (from: number, to: number): string =>
      near(from, to)
        .map((each) => each.text.toLowerCase())
        .join(' ');
    let use: Slot['use'] = 'value';
    if (spelt(-2, -1) === 'in (' && spelt(1, 1) === ')') {
      use = spelt(-3, -1) === 'not in (' ? 'not in' : 'in';
      for (const part of near(use === 'in' ? -2 : -3, 1)) replaced.set(part, '');
    } else if (dialect === 'postgres' && (/^(any|all|some) \($/.test(spelt(-2, -1)) || ARRAY_CAST.test(spelt(1, 9))))
      use = 'array';
    replaced.set(token, { key, use });
  }
  const pieces: Piece[] = [];
  for (const token of tokens) {
    const piece = replaced.get(token) ?? token.text;
    pieces.push(
      typeof piece === 'string' && typeof pieces.at(-1) === 'string' ? (pieces.pop() as string) + piece : piece,
    );
  }
  return pieces;
}
