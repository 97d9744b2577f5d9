import { refuseMistypedUri } from '../mistyped-uri.js';
import { hasProtocol } from '../path.js';
import { resolve } from '../support/builtins.js';
import { available, configError, type Section } from './check.js';
import type { Resolver } from './resolver.js';

/** The `etl` section. A key's variables are filled in when it is asked for, and its paths are absolute. */
export interface EtlSettings {
  /** Where relative paths start. */
  readonly directory: string;
  pipelines(): string;
  /** A URI, or a local folder that cannot be taken for a mistyped URI of one of these mounts. */
  store(protocols?: readonly string[]): string;
  queue(): string | undefined;
  readonly connections: readonly string[];
  /** The URL of a name under `connections`. */
  connection(name: string): string;
  /** A pipeline's hook modules, by keys such as `before_run`. */
  hooks(pipeline: string): Record<string, string[]>;
}

interface Keys {
  pipelines?: string;
  store?: string;
  queue?: string;
  connections?: Record<string, string>;
  hooks?: Record<string, Record<string, string[]>>;
}

export function etlSettings(section: Section, resolver: Resolver): EtlSettings {
  const { pipelines, store, queue, connections = {}, hooks = {} } = section as Keys;
  const { directory, source } = resolver.document;
  const text = (value: string | undefined, key: string): string | undefined =>
    resolver.withVariables(value, { type: 'string' }, `etl.${key}`) as string | undefined;
  return {
    directory,
    pipelines: () => resolve(directory, text(pipelines, 'pipelines') ?? 'etl'),
    store(protocols = []) {
      const place = text(store, 'store') ?? 'var/etl';
      if (hasProtocol(place)) return place;
      refuseMistypedUri(place, protocols, directory);
      return resolve(directory, place);
    },
    queue: () => text(queue, 'queue'),
    connections: Object.keys(connections),
    connection(name) {
      const url = Object.hasOwn(connections, name) ? text(connections[name], `connections.${name}`) : undefined;
      if (url !== undefined) return url;
      throw configError(
        source,
        'etl.connections',
        `there is no connection ${name}. ${available(Object.keys(connections))}`,
      );
    },
    hooks(pipeline) {
      const points = Object.entries((Object.hasOwn(hooks, pipeline) && hooks[pipeline]) || {});
      const resolved = (file: string, point: string): string =>
        resolve(directory, text(file, `hooks.${pipeline}.${point}`) ?? '');
      return Object.fromEntries(points.map(([point, files]) => [point, files.map((file) => resolved(file, point))]));
    },
  };
}
