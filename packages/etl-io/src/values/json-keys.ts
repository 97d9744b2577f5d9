const STRING_OR_BRACE = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g;
const QUOTE = 0x22;

/** Each key of valid JSON as it is written, which `JSON.parse` does not tell. The outermost object's depth is 1. */
export function* keysIn(text: string): Generator<{ key: string; depth: number; isRepeated: boolean }> {
  const open: Set<string>[] = [];
  for (const [token, quoted, colon] of text.matchAll(STRING_OR_BRACE)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon !== undefined) {
      const [key, seen] = [JSON.parse(quoted as string) as string, open.at(-1) as Set<string>];
      yield { key, depth: open.length, isRepeated: seen.has(key) };
      seen.add(key);
    }
  }
}

/** The most keys that valid JSON can have: its colons that follow a quote or white space. */
export function mostKeysIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1))
    if (text.charCodeAt(at - 1) <= QUOTE) count++;
  return count;
}

/** The keys of an object's text, in their order. */
export const topKeysIn = (text: string): string[] =>
  [...keysIn(text)].filter(({ depth }) => depth === 1).map(({ key }) => key);
