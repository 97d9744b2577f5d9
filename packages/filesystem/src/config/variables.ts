import { upwardFrom } from '../support/ancestors.js';
import { nodeFs, nodePath } from '../support/builtins.js';
import { configError } from './check.js';
import type { Document } from './document.js';

const REFERENCE = /\$\$\{|%%|%env\(([^)]*)\)%|%(kernel\.\w+)%|\$\{([^}]*)\}/g;
/** Symfony's casts. The key's own type does the converting here. */
const CASTS = /^(?:(?:string|int|bool|resolve):)+/;

/** Fills in a text's variables. Text that is only an unset `%env(default::NAME)%` counts as null. */
export function substitute(text: string, path: string, document: Document): string | undefined {
  const fail = (problem: string): never => {
    throw configError(document.source, path, problem);
  };
  const variable = (name: string, fallback?: string): string => {
    if (!/^\w+$/.test(name))
      return fail('a variable is written ${NAME}, ${NAME:-fallback} or %env(NAME)%; $${ is a literal ${');
    const value = process.env[name];
    if (fallback !== undefined) return value || fallback;
    return value ?? fail(`the variable ${name} is not set`);
  };

  const filled = text.replace(REFERENCE, (whole, symfony?: string, parameter?: string, shell?: string) => {
    if (symfony !== undefined) {
      const name = symfony.replace(CASTS, '');
      return name.startsWith('default::') ? variable(name.slice('default::'.length), '') : variable(name);
    }
    if (parameter !== undefined) {
      return parameter === 'kernel.project_dir'
        ? projectDirectory(document.directory)
        : fail(`%${parameter}% is unknown. Available: %kernel.project_dir%`);
    }
    if (shell !== undefined) {
      const split = shell.indexOf(':-');
      return split < 0 ? variable(shell) : variable(shell.slice(0, split), shell.slice(split + 2));
    }
    return whole === '%%' && !document.isFlow ? whole : whole.slice(1);
  });
  return filled === '' && /^%env\([\w:]*default::\w+\)%$/.test(text) ? undefined : filled;
}

function projectDirectory(start: string): string {
  const isProject = (directory: string): boolean =>
    ['package.json', 'composer.json'].some((name) => nodeFs.existsSync(nodePath.join(directory, name)));
  return [...upwardFrom(start)].find(isProject) ?? start;
}
