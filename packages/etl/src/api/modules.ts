import { FilesystemError } from '@crossmount/filesystem';
import { invalid, lazy } from '@crossmount/filesystem/support';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { asError } from '../contract/errors.js';
import type { Hook } from '../contract/run-context.js';
import type { HookTable } from '../engine/hooks.js';
import { shown } from '../values/shown.js';

const loader = lazy(async () =>
  (await import('jiti')).createJiti(import.meta.url, {
    alias: ownEntries(),
    // jiti's own choice can be the shared temporary folder, where another user could plant code.
    fsCache: join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'crossmount', 'modules'),
    // Its stand-in for a module would be a proxy, which every call of an imported function pays for.
    interopDefault: false,
  }),
);

/** The exports of a TypeScript or JavaScript module. */
export async function importModule(file: string): Promise<Record<string, unknown>> {
  try {
    return await (await loader()).import<Record<string, unknown>>(file);
  } catch (cause) {
    const reason = asError(cause)
      .message.replace(/\s*Require stack:[^]*/, '')
      .replace(/\s*\n\s*/g, ' ');
    throw new FilesystemError('INVALID_CONFIG', reason, { operation: 'load', uri: file, cause });
  }
}

export const onlyNamed = (file: string, names: readonly string[]): FilesystemError =>
  invalid(`${file} has no default export, only the named ${names.join(', ')}; add: export default ${names[0]}`);

/** The hooks in the configuration's modules, by point. */
export async function importHooks(files: Readonly<Record<string, readonly string[]>>): Promise<HookTable> {
  const table: Record<string, Hook[]> = {};
  for (const [point, list] of Object.entries(files)) {
    for (const file of list) {
      const { default: hook, ...named } = await importModule(file);
      if (hook === undefined && Object.keys(named).length > 0) throw onlyNamed(file, Object.keys(named));
      if (typeof hook !== 'function')
        throw invalid(`the default export of the hook ${file} is ${shown(hook)}, not a function`);
      (table[point] ??= []).push(hook as Hook);
    }
  }
  return table;
}

/** A module's `crossmount` is the copy that runs it, so that a global install serves, and there is one of each class. */
function ownEntries(): Record<string, string> {
  const require = createRequire(import.meta.url);
  try {
    const manifest = require.resolve('crossmount/package.json');
    const { exports } = require(manifest) as { exports: Record<string, string | { default: string }> };
    return Object.fromEntries(
      Object.entries(exports).map(([entry, target]) => [
        `crossmount${entry.slice(1)}`,
        join(dirname(manifest), typeof target === 'string' ? target : target.default),
      ]),
    );
  } catch {
    return {};
  }
}
