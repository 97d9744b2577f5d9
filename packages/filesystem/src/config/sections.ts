import type { ConfigSection, OptionSchema, SectionContext } from '../contract/configuration.js';
import { available, check, configError, type Section } from './check.js';
import type { Fstabs } from './fstabs.js';
import { isWholeDisk } from './mounts.js';
import type { Resolver } from './resolver.js';

/** The option, known only to our own packages, that names the sections to check on loading. */
const SECTIONS = Symbol('sections');

/** A package that is used without the others must still load a file that has their keys. */
const OWNED_ELSEWHERE = ['cache', 'etl'];

export function withSections<Options extends object>(options: Options, ...sections: ConfigSection[]): Options {
  return { ...options, [SECTIONS]: [...sectionsIn(options), ...sections] };
}

export const sectionsIn = (options: object): ConfigSection[] =>
  (options as { [SECTIONS]?: ConfigSection[] })[SECTIONS] ?? [];

export function sectionSchemas(sections: readonly ConfigSection[]): Record<string, OptionSchema> {
  return Object.fromEntries([
    ...OWNED_ELSEWHERE.map((key): [string, OptionSchema] => [key, { type: 'object' }]),
    ...sections.map(({ key, schema }): [string, OptionSchema] => [key, schema]),
  ]);
}

export function sectionContext(resolver: Resolver, fstabs: Fstabs): SectionContext {
  const { source, directory } = resolver.document;
  return {
    directory,
    services: resolver.services,
    withVariables: (value, schema, path) => resolver.withVariables(value, schema, path) as never,
    withServices: (values, path) => resolver.withServices(values as Section, path) as never,
    error: (path, problem) => configError(source, path, problem),
    mount({ fstab, filesystem }, path) {
      const { name, mounts } = fstabs.find(fstab, `${path}.fstab`);
      const mount = mounts.find(({ protocol }) => protocol === filesystem);
      if (mount) return { fstab: name, protocol: filesystem, isWholeDisk: isWholeDisk(mount) };
      const problem = `the fstab ${name} has no mount ${filesystem}. ${available(mounts.map(({ protocol }) => protocol))}`;
      throw configError(source, `${path}.filesystem`, problem);
    },
  };
}

/** Gives a function that reads each section once. */
export function sectionReader(
  { content, source }: Resolver['document'],
  context: SectionContext,
): <Settings>(section: ConfigSection<Settings>) => Settings {
  const known = new Map<string, unknown>();
  return <Settings>(section: ConfigSection<Settings>) => {
    const { key, schema } = section;
    if (!known.has(key))
      known.set(key, section.read((check(content[key], schema, key, { source }) ?? {}) as never, context));
    return known.get(key) as Settings;
  };
}
