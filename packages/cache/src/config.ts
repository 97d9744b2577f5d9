// The `cache` section of the configuration. Every program loads this, so it imports nothing else of this package.
import { Path } from '@crossmount/filesystem';
import {
  available,
  type ConfigSection,
  hasVariable,
  pathOnMount,
  type SectionContext,
  textKey,
  type ValuesOf,
} from '@crossmount/filesystem/support';

const POOL = {
  type: 'object',
  required: ['filesystem', 'path'],
  properties: {
    fstab: textKey('The fstab that has the mount. Default: the default one.'),
    filesystem: textKey('The mount that holds the entries.'),
    path: textKey('The directory on that mount.'),
    namespace: { type: 'string', pattern: '^[-+.A-Za-z0-9]*$', description: 'Separates pools that share a directory.' },
    default_lifetime: { type: 'integer', minimum: 0, description: 'In seconds; 0, the default, is no expiry.' },
    marshaller_service_id: textKey('A service that turns values into bytes and back.'),
  },
} as const;

const SCHEMA = { type: 'object', properties: { pools: { type: 'object', additionalProperties: POOL } } } as const;

/** A pool of `cache.pools`, with its variables and services filled in. */
export interface PoolSettings {
  fstab: string;
  directory: Path;
  namespace: string | undefined;
  defaultLifetime: number | undefined;
  marshaller: unknown;
}

export const cacheSection: ConfigSection<{ pool(name: string): PoolSettings }> = {
  key: 'cache',
  schema: SCHEMA,
  read(values: ValuesOf<typeof SCHEMA>, context) {
    const pools = new Map(Object.entries(values.pools ?? {}));
    // A name that holds a variable is checked when its pool is used.
    for (const [name, keys] of pools)
      if (!hasVariable(`${keys.fstab} ${keys.filesystem}`)) context.mount(keys, `cache.pools.${name}`);
    return {
      pool(name) {
        const keys = pools.get(name);
        if (!keys) throw context.error('cache.pools', `there is no pool ${name}. ${available(pools.keys())}`);
        return settingsOf(keys, `cache.pools.${name}`, context);
      },
    };
  },
};

function settingsOf(given: ValuesOf<typeof POOL>, at: string, context: SectionContext): PoolSettings {
  const keys = context.withServices(context.withVariables(given, POOL, at) ?? given, at);
  const { fstab, protocol, isWholeDisk } = context.mount(keys, at);
  const onDisk = (): string =>
    Path.from(process.getBuiltinModule('node:path').resolve(context.directory, keys.path)).key;
  return {
    fstab,
    directory: pathOnMount(protocol, isWholeDisk ? onDisk() : keys.path),
    namespace: keys.namespace,
    defaultLifetime: keys.default_lifetime,
    marshaller: keys.marshaller_service,
  };
}
