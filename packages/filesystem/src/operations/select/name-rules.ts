import { invalid } from '../../contract/errors.js';
import { hasProtocol, parentKey, type Path } from '../../contract/path.js';
import { compilePattern } from '../../contract/pattern.js';

/** A test of a name that is relative to the tree's root. */
export type Rule = (name: string, isDirectory: boolean) => boolean;

/** A full path would match nothing, and what it was meant to protect would be deleted. */
export function requireRelative(patterns: readonly string[], { protocol, key }: Path): void {
  const isUnderRoot = (pattern: string): boolean =>
    protocol === 'file' && key.includes('/') && pattern.startsWith(`/${key}/`);
  const full = patterns.find((pattern) => hasProtocol(pattern) || isUnderRoot(pattern));
  if (full !== undefined) throw invalid(`the pattern ${full} is a full path; write it relative to the directory`);
}

/** `rm -r logs --exclude logs/keep`, as a shell completes it, would protect only `logs/logs/keep`. */
export function requireUnmistakable(exclusions: readonly string[], { key }: Path): void {
  const starts = key.split('/').map((_segment, index, segments) => `${segments.slice(index).join('/')}/`);
  for (const pattern of exclusions) {
    const text = pattern.replace(/^(?:\.\.?\/)+/, '');
    const start = starts.find((each) => key !== '' && text.startsWith(each) && text !== each);
    if (start !== undefined) {
      const [inside, whole] = [`/${text.slice(start.length)}`, `/${text}`];
      throw invalid(
        `the pattern ${pattern} repeats the directory's own name; write ${inside}, or ${whole} if that is meant`,
      );
    }
    if (pattern.split('/').includes('..')) throw invalid(`the pattern ${pattern} has .. in it, which matches no name`);
  }
}

/** The patterns in the lines of an `excludeFrom`. */
export async function patternsIn(lines: Iterable<string> | AsyncIterable<string>): Promise<string[]> {
  const patterns = [];
  for await (const line of lines) {
    const pattern = line.trim();
    // These are rules of .gitignore and of rclone's filters. Taken as names, they would protect nothing.
    if (/^(?:!|[+-] )/.test(pattern))
      throw invalid(
        `the line ${JSON.stringify(pattern)} is a filter rule, which is not supported; give one plain pattern to exclude on each line`,
      );
    if (pattern.includes('\0'))
      throw invalid('the list of patterns to exclude contains a NUL character; save it as UTF-8');
    // Spaces around a pattern may be a slip or part of a name, so both readings are excluded.
    if (!/^(?:$|[#;])/.test(pattern)) patterns.push(...new Set([pattern, line.replace(/\r$/, '')]));
  }
  return patterns;
}

/** A name matches if it does itself, or if any directory above it does. */
export function compileRules(patterns: readonly string[]): Rule {
  const rules = patterns.map(compileRule);
  if (rules.length === 0) return () => false;
  return (name, isDirectory) => {
    for (let current = name; current !== ''; current = parentKey(current)) {
      if (rules.some((rule) => rule(current, isDirectory || current !== name))) return true;
    }
    return false;
  };
}

/** As in .gitignore: without a slash it matches at any depth, and with a final slash only directories. */
function compileRule(pattern: string): Rule {
  const body = pattern.replace(/\/$/, '');
  const relative = body.replace(/^\.?\//, '');
  if (relative === '')
    throw invalid(`${JSON.stringify(pattern)} is not a pattern for a name; give one such as *.csv or logs/`);
  const matches = compilePattern(relative);
  const isAnchored = body.includes('/');
  return (name, isDirectory) => {
    if (body !== pattern && !isDirectory) return false;
    const subject = isAnchored ? name : name.slice(name.lastIndexOf('/') + 1);
    return subject === relative || matches(subject);
  };
}
