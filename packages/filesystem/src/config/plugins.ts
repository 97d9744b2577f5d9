import type { Factory } from '../contract/configuration.js';
import { messageOf } from '../contract/errors.js';
import { pathToFileURL, resolve } from '../support/builtins.js';
import { configError } from './check.js';
import type { Document } from './document.js';

/** What a plugin exports, by name or as its default. */
export interface Extensions {
  factories?: readonly Factory[];
  services?: Readonly<Record<string, unknown>>;
}

export async function loadPlugin(
  specifier: string,
  path: string,
  { source, directory }: Document,
): Promise<Extensions> {
  let module: Extensions & { default?: Extensions };
  try {
    const fromFile = process.getBuiltinModule('node:module').createRequire(resolve(directory, 'fstab'));
    module = (await import(pathToFileURL(fromFile.resolve(specifier)).href)) as typeof module;
  } catch (error) {
    const needsTypes = (error as NodeJS.ErrnoException | null)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const hint = needsTypes ? '; Node loads a plugin as it is, so compile TypeScript to JavaScript first' : '';
    throw configError(source, path, `cannot load ${specifier}: ${messageOf(error).split('\n', 1)[0]}${hint}`);
  }
  const { factories, services } = { ...module.default, ...module };
  if ((factories ?? services) === undefined || !Array.isArray(factories ?? [])) {
    throw configError(source, path, `${specifier} must export a list named factories, a map named services, or both`);
  }
  return { factories, services };
}

export function factoriesByType(factories: readonly Factory[], source: string): Map<string, Factory> {
  const byType = new Map<string, Factory>();
  for (const factory of factories) {
    const { type, create } = (factory as Partial<Factory> | null) ?? {};
    if (typeof type !== 'string' || typeof create !== 'function') {
      throw configError(source, '', 'a factory must be an object of the form { type, create(protocol, options) }');
    }
    const other = byType.get(type) ?? factory;
    if (other !== factory && factory.givesWay) continue;
    if (other !== factory && !other.givesWay) throw configError(source, '', `two factories have the type ${type}`);
    byType.set(type, factory);
  }
  return byType;
}
