const SPECIAL = /[*?]|\[.+\]|\{.*,.*\}/s;
/** A set, a `**` that is a whole segment, a run of stars, or any one character. */
const TOKEN = /\[[!^]?\]?[^\]/]*\]|(?<=^|[/{,])\*\*(?:\/|(?=$|[},]))|\*+|./gsu;

export type Matcher = (relativePath: string) => boolean;

export const isPattern = (text: string): boolean => SPECIAL.test(text);

/**
 * Compiles `*`, `?`, `[a-z]`, `{a,b}` and `**`. Every other character is literal, and a leading dot is ordinary.
 * picomatch was tried: it reads `\d`, `(a|b)` and `{1..2}` in a name as syntax, so `rm` took the wrong files.
 */
export function compilePattern(pattern: string): Matcher {
  const tokens = pattern.match(TOKEN) ?? [];
  const source = tokens.map(translate);
  const open: { start: number; commas: number[] }[] = [];
  tokens.forEach((token, index) => {
    if (token === '{') open.push({ start: index, commas: [] });
    if (token === ',') open.at(-1)?.commas.push(index);
    const group = token === '}' ? open.pop() : undefined;
    if (!group?.commas.length) return;
    source[group.start] = '(?:';
    for (const comma of group.commas) source[comma] = '|';
    source[index] = ')';
  });
  const regex = new RegExp(`^${source.join('')}$`, 'su');
  return (relativePath) => regex.test(relativePath);
}

function translate(token: string, index: number, tokens: readonly string[]): string {
  if (token === '**/') return '(?:.*/)?';
  const isWholeSegment = /^(?:[/{,]|\*\*\/)$/.test(tokens[index - 1] ?? '/') && /^[},]$/.test(tokens[index + 1] ?? '}');
  if (token === '**' && isWholeSegment) return '.*';
  if (token.startsWith('*')) return '[^/]*';
  if (token === '?') return '[^/]';
  const [, negation, members] = /^\[([!^]?)(.+)\]$/su.exec(token) ?? [];
  if (members === undefined) return literal(token);
  const ranges = members.replace(/(.)(?:-(.))?/gsu, (_range, from: string, to?: string) =>
    to === undefined ? literal(from) : codeOf(from) <= codeOf(to) ? `${literal(from)}-${literal(to)}` : '',
  );
  return `(?!/)[${negation ? '^' : ''}${ranges}]`;
}

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

const literal = (text: string): string => text.replace(/\W/gu, (character) => `\\u{${codeOf(character).toString(16)}}`);
