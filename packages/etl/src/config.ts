// The `etl` section of the configuration. Every program loads this, so it imports nothing else of this package.
import {
  available,
  type ConfigSection,
  hasProtocol,
  refuseMistypedUri,
  textKey,
  type ValuesOf,
} from '@crossmount/filesystem/support';

const PHASES = ['run', 'extract', 'transform', 'load'];
const HOOK_POINTS = [...PHASES.flatMap((phase) => [`before_${phase}`, `after_${phase}`]), 'on_success', 'on_failure'];
const HOOK_MODULES = { type: 'array', items: textKey('A module whose default export is a hook.') } as const;

const SCHEMA = {
  type: 'object',
  properties: {
    pipelines: textKey('The folder of pipeline modules. Default ./etl.'),
    store: textKey('Where runs are kept: a URI or a folder. Default ./var/etl.'),
    queue: textKey('A redis:// URL, through which queued runs reach workers.'),
    connections: { type: 'object', additionalProperties: textKey("A database's URL.") },
    hooks: {
      type: 'object',
      description: "By a pipeline's name.",
      additionalProperties: {
        type: 'object',
        properties: Object.fromEntries(HOOK_POINTS.map((point) => [point, HOOK_MODULES])),
      },
    },
  },
} as const;

/** A key's variables are filled in when it is asked for, and its paths are absolute. */
export interface EtlSettings {
  /** Where relative paths start. */
  readonly directory: string;
  pipelines(): string;
  /** A URI, or a local folder that cannot be taken for a mistyped URI of one of these mounts. */
  store(protocols: readonly string[]): string;
  queue(): string | undefined;
  readonly connections: readonly string[];
  /** The URL of a name under `connections`. */
  connection(name: string): string;
  /** The names under `hooks`. */
  readonly hooked: readonly string[];
  /** A pipeline's hook modules, by keys such as `before_run`. */
  hooks(pipeline: string): Record<string, string[]>;
}

export const etlSection: ConfigSection<EtlSettings> = {
  key: 'etl',
  schema: SCHEMA,
  read({ pipelines, store, queue, connections = {}, hooks = {} }: ValuesOf<typeof SCHEMA>, context) {
    const { directory } = context;
    const absolute = (path: string): string => process.getBuiltinModule('node:path').resolve(directory, path);
    const text = (value: string | undefined, key: string): string | undefined =>
      context.withVariables(value, { type: 'string' }, `etl.${key}`);
    return {
      directory,
      pipelines: () => absolute(text(pipelines, 'pipelines') ?? 'etl'),
      store(protocols) {
        const place = text(store, 'store') ?? 'var/etl';
        if (hasProtocol(place)) return place;
        refuseMistypedUri(place, protocols, directory);
        return absolute(place);
      },
      queue: () => text(queue, 'queue'),
      connections: Object.keys(connections),
      connection(name) {
        const url = Object.hasOwn(connections, name) ? text(connections[name], `connections.${name}`) : undefined;
        if (url !== undefined) return url;
        throw context.error(
          'etl.connections',
          `there is no connection ${name}. ${available(Object.keys(connections))}`,
        );
      },
      hooked: Object.keys(hooks),
      hooks(pipeline) {
        const points = Object.entries((Object.hasOwn(hooks, pipeline) && hooks[pipeline]) || {});
        const resolved = (file: string, point: string): string =>
          absolute(text(file, `hooks.${pipeline}.${point}`) ?? '');
        return Object.fromEntries(
          points.map(([point, files = []]) => [point, files.map((file) => resolved(file, point))]),
        );
      },
    };
  },
};
