import type { ConfigSection, SectionContext } from '../contract/configuration.js';
import { available, check, configError, type Section } from './check.js';
import type { Fstabs } from './fstabs.js';
import { isWholeDisk } from './mounts.js';
import type { Resolver } from './resolver.js';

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
