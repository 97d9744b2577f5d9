import { FilesystemError } from '../../contract/errors.js';
import { hasProtocol, parentKey, type Path } from '../../contract/path.js';
import { compilePattern } from '../../contract/pattern.js';
import type { SyncOptions } from '../common/options.js';

type Rule = (name: string, isDirectory: boolean) => boolean;

/** `include` and `exclude`, over names relative to the tree's root. */
export interface Filter {
  excludes: Rule;
  takes: Rule;
}

export function compileFilter({ include = [], exclude = [] }: SyncOptions, roots: readonly Path[]): Filter {
  for (const pattern of [...include, ...exclude]) {
    // Such a pattern would match nothing, and what it was meant to protect would be deleted.
    if (
      hasProtocol(pattern) ||
      roots.some(({ protocol, key }) => protocol === 'file' && key.includes('/') && pattern.startsWith(`/${key}/`))
    ) {
      throw new FilesystemError(
        'INVALID_ARGUMENT',
        `the pattern ${pattern} is a full path; write it relative to the synced directory`,
      );
    }
  }
  const [includes, excludes] = [compileRules(include), compileRules(exclude)];
  return {
    excludes,
    takes: (name, isDirectory) => !excludes(name, isDirectory) && (include.length === 0 || includes(name, isDirectory)),
  };
}

/** A name matches if it does itself, or if any directory above it does. */
function compileRules(patterns: readonly string[]): Rule {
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
    throw new FilesystemError('INVALID_ARGUMENT', `${JSON.stringify(pattern)} is no pattern for a name`);
  const matches = compilePattern(relative);
  const isAnchored = body.includes('/');
  return (name, isDirectory) => {
    if (body !== pattern && !isDirectory) return false;
    const subject = isAnchored ? name : name.slice(name.lastIndexOf('/') + 1);
    return subject === relative || matches(subject);
  };
}
