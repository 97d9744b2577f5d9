import { invalid } from '@crossmount/filesystem/support';
import type { DialectName } from './dialects.js';

export interface Token {
  /** `blank` is white space or a comment. */
  kind: 'blank' | 'quoted' | 'word' | 'named' | 'numbered' | 'mark' | 'other';
  text: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const plain = (mark: string): string => `${mark}[^${mark}]*(?:${mark}${mark}[^${mark}]*)*${mark}`;
const escaped = (mark: string): string => String.raw`${mark}(?:[^${mark}\\]|\\[^]|${mark}${mark})*${mark}`;
const BLOCK_COMMENT = String.raw`/\*[^]*?\*/`;
/** What follows a value directly, as in the slice `list[1:n]`, is no parameter. */
const COLON_NAME = String.raw`(?<![\p{L}\p{N}_\])]):(?:${NAME}|${plain('"')})`;

function lexer(patterns: Record<'blank' | 'quoted' | 'named' | 'numbered', string[]>): RegExp {
  const all = { ...patterns, word: [String.raw`[\p{L}\p{N}_][\p{L}\p{N}_$]*`], mark: ['\\?'], other: ['::', '[^]'] };
  const groups = Object.entries(all).map(([kind, choices]) => `(?<${kind}>${choices.join('|')})`);
  return new RegExp(groups.join('|'), 'uy');
}

const LEXERS: Record<DialectName, RegExp> = {
  postgres: lexer({
    blank: ['\\s+', '--[^\\n\\r]*', '/\\*'],
    quoted: [`[eE]${escaped("'")}`, plain("'"), plain('"'), String.raw`\$(?<tag>(?:${NAME})?)\$[^]*?\$\k<tag>\$`],
    named: [COLON_NAME],
    numbered: ['\\$\\d+'],
  }),
  mysql: lexer({
    blank: ['\\s+', '(?:--(?=\\s|$)|#)[^\\n]*', BLOCK_COMMENT],
    quoted: [escaped("'"), escaped('"'), plain('`')],
    named: [COLON_NAME],
    numbered: ['\\$\\d+'],
  }),
  sqlite: lexer({
    blank: ['\\s+', '--[^\\n]*', BLOCK_COMMENT],
    quoted: [plain("'"), plain('"'), plain('`'), '\\[[^\\]]*\\]'],
    // SQLite has these spellings too, and would take them for null.
    named: [COLON_NAME, `[@$:]${NAME}`],
    numbered: ['[$?]\\d+'],
  }),
};
const KINDS = ['blank', 'quoted', 'word', 'named', 'numbered', 'mark'] as const;

/** Splits SQL just far enough to tell parameters from what only looks like one. */
export function tokensOf(sql: string, dialect: DialectName): Token[] {
  const pattern = LEXERS[dialect];
  const tokens: Token[] = [];
  for (let start = 0; start < sql.length;) {
    pattern.lastIndex = start;
    const groups = pattern.exec(sql)?.groups;
    const kind = KINDS.find((each) => groups?.[each] !== undefined) ?? 'other';
    const end = groups?.blank === '/*' ? nestedCommentEnd(sql, start) : pattern.lastIndex;
    tokens.push({ kind, text: sql.slice(start, end) });
    start = end;
  }
  return tokens;
}

function nestedCommentEnd(sql: string, start: number): number {
  let depth = 0;
  for (const match of sql.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return start + match.index + 2;
  }
  throw invalid('the SQL has a comment that is never closed');
}

/** The statement in lower case, without comments and with what is quoted emptied. */
export const outlineOf = (sql: string, dialect: DialectName): string =>
  tokensOf(sql, dialect)
    .filter(({ kind }) => kind !== 'blank')
    .map(({ kind, text }) => (kind === 'quoted' ? "''" : text.toLowerCase()))
    .join(' ');
