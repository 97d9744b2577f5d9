import type { Backend } from '../contract/backend.js';
import type { Factory } from '../contract/configuration.js';
import { FilesystemError, messageOf } from '../contract/errors.js';
import { Path, pathOnMount, PROTOCOL } from '../contract/path.js';
import { readOnlyLayer } from '../layers/read-only.js';
import { rootLayer } from '../layers/root.js';
import { withWriteDefaults } from '../operations/common/write-attributes.js';
import { resolve } from '../support/builtins.js';
import { available, check, type CheckContext, configError, isSection, type Section } from './check.js';
import type { Resolver } from './resolver.js';
import { mountSchema } from './schema.js';

/** A mount as the configuration declares it, with its variables still unfilled. */
export interface Declaration {
  protocol: string;
  factory: Factory;
  options: Section;
  /** Its key's path in the file. */
  path: string;
}

/** What can be shown of a mount. It holds no secret. */
export interface MountDescription {
  protocol: string;
  type: string;
  /** The bucket or container, if the mount has a fixed one. */
  bucket: string | null;
  root: string | null;
  readOnly: boolean;
}

const ALWAYS = { file: 'file', memory: 'memory', stdout: 'stdout' };
const FIRST = { s3: 'aws_s3', 'aws-s3': 'aws_s3', az: 'azure_blob', 'azure-blob': 'azure_blob' };
/** The default mounts that came after the first release. */
export const LATER = new Map(
  Object.entries({ gs: 'gcs', sftp: 'sftp', http: 'http', https: 'http', rclone: 'rclone' }),
);

/** On such a mount, a path with no protocol starts at a working directory rather than at the root. */
export const isWholeDisk = ({ factory, options }: Declaration): boolean =>
  factory.type === 'file' && options.root === undefined;

/** The mounts of a configuration that has no fstab. */
export function defaultMounts(factories: ReadonlyMap<string, Factory>): Section {
  const known = [...Object.entries(FIRST), ...LATER].filter(([, type]) => factories.has(type));
  return Object.fromEntries(known.map(([protocol, type]) => [protocol, { type }]));
}

export function declareMounts(
  filesystems: Section,
  path: string,
  factories: ReadonlyMap<string, Factory>,
  context: CheckContext,
): Declaration[] {
  const implicit = Object.fromEntries(Object.entries(ALWAYS).map(([protocol, type]) => [protocol, { type }]));
  return Object.entries<unknown>({ ...implicit, ...filesystems }).flatMap(([protocol, given]) => {
    const at = `${path}.${protocol}`;
    if (given === false) return [];
    if (!PROTOCOL.test(protocol)) {
      throw configError(
        context.source,
        at,
        'a mount\'s name must have two or more letters, digits, "+", "." or "-", and start with a letter',
      );
    }
    const section = given ?? {};
    if (!isSection(section))
      throw configError(
        context.source,
        at,
        'expected a map of options, ~ for no options, or false to leave the mount out',
      );
    const named = protocol.replaceAll('-', '_');
    const type = section.type ?? (factories.has(named) ? named : (LATER.get(protocol) ?? named));
    const factory = typeof type === 'string' ? factories.get(type) : undefined;
    if (!factory) {
      const problem =
        section.type == null
          ? "this key is required, since the mount's name is not the name of a type"
          : `there is no type ${JSON.stringify(type)}`;
      throw configError(context.source, `${at}.type`, `${problem}. ${available(factories.keys())}`);
    }
    return [{ protocol, factory, path: at, options: check(section, mountSchema(factory), at, context) as Section }];
  });
}

export async function openMount(
  { protocol, factory, options, path }: Declaration,
  resolver: Resolver,
): Promise<Backend> {
  const { source, directory } = resolver.document;
  const {
    root,
    read_only: readOnly,
    write_defaults: defaults,
    ...own
  } = resolver.withVariables(options, mountSchema(factory), path) as Section;
  delete own.type;
  const resolved = resolver.withServices(own, path);
  try {
    let backend = withWriteDefaults(await factory.create(protocol, resolved, { directory }), inCamelCase(defaults));
    if (typeof root === 'string') {
      backend = rootLayer(
        backend,
        (factory.type === 'file' ? Path.from(resolve(directory, root)) : pathOnMount(protocol, root)).key,
      );
    }
    return readOnly ? readOnlyLayer(backend) : backend;
  } catch (error) {
    if (error instanceof FilesystemError && error.retryable) throw error;
    throw resolver.document.file === undefined && error instanceof FilesystemError
      ? error
      : configError(source, path, messageOf(error));
  }
}

function inCamelCase(section: unknown): Section | undefined {
  const spell = (key: string): string => key.replace(/_(.)/g, (_joint, letter: string) => letter.toUpperCase());
  return isSection(section)
    ? Object.fromEntries(Object.entries(section).map(([key, value]) => [spell(key), value]))
    : undefined;
}

export function describeMount({ protocol, factory, options, path }: Declaration, resolver: Resolver): MountDescription {
  const shown = (key: string): string | null => {
    const value = options[key];
    if (typeof value !== 'string') return null;
    try {
      const filled = resolver.withVariables(value, {}, `${path}.${key}`) as string | undefined;
      return filled && key === 'root' && factory.type === 'file'
        ? resolve(resolver.document.directory, filled)
        : (filled ?? null);
    } catch {
      return value;
    }
  };
  const readOnly =
    factory.isReadOnly === true || options.read_only === true || ['true', '1'].includes(shown('read_only') ?? '');
  return { protocol, type: factory.type, bucket: shown('bucket') ?? shown('container'), root: shown('root'), readOnly };
}
