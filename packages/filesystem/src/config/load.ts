import { derived, Filesystem } from '../api/filesystem.js';
import { FilesystemTable } from '../api/table.js';
import { tracingOf } from '../api/telemetry/section.js';
import type { RetryOptions } from '../contract/call-options.js';
import type { ConfigSection, Factory } from '../contract/configuration.js';
import { type OptionKinds, requireOptions } from '../support/check-options.js';
import { LOCAL_FACTORIES } from './built-in-factories.js';
import { check, type CheckContext, type Section } from './check.js';
import { readDocument } from './document.js';
import { Fstabs } from './fstabs.js';
import { type Declaration, describeMount, isWholeDisk, LATER, type MountDescription, openMount } from './mounts.js';
import { type Extensions, factoriesByType, loadPlugin } from './plugins.js';
import { Resolver } from './resolver.js';
import { documentSchema } from './schema.js';
import { sectionContext, sectionReader } from './section-reader.js';
import { sectionsIn } from './sections.js';

/** Options of `loadFstab`, and of all else that loads the configuration. */
export interface FstabOptions extends RetryOptions {
  /** A file, or the configuration itself. Default: `CROSSMOUNT_CONFIG`, else the nearest `fstab.yaml`, else none. */
  config?: string | URL | object;
  /** Which of its fstabs to take. Default: the default one. */
  fstab?: string;
  /** Factories for further types of mount. */
  factories?: readonly Factory[];
  /** What `*_service` and `*_service_id` keys refer to. */
  services?: Readonly<Record<string, unknown>>;
  /** Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export const FSTAB_OPTIONS: OptionKinds<FstabOptions> = {
  config: 'checked',
  fstab: 'string',
  factories: 'list',
  services: 'object',
  retries: 'number',
  timeout: 'number',
  onWarning: 'function',
};

/** A configuration whose shape has been checked. Nothing in it is opened until it is used. */
export interface Configuration {
  /** The file that it came from, if any. */
  readonly file: string | undefined;
  /** The mounts of an fstab, by default the one that the options or the file choose. */
  mounts(fstab?: string): MountDescription[];
  /** @internal False if its mounts are the default ones. */
  readonly declaresMounts: boolean;
  /** @internal Whether an fstab's mounts are traced. */
  hasTelemetry(fstab?: string): boolean;
  /** The names under `cache.pools`. */
  readonly cachePools: readonly string[];
  /** @internal What another package makes of its own key. */
  section<Settings>(section: ConfigSection<Settings>): Settings;
  /** @internal Those of the options and of the plugins. */
  readonly services: Readonly<Record<string, unknown>>;
  /** A new table of an fstab's mounts. */
  table(fstab?: string): Promise<FilesystemTable>;
}

interface Shape {
  default_fstab?: string;
  plugins?: string[];
  fstabs?: Record<string, { telemetry?: Section }>;
}

/**
 * Reads the configuration, and gives the table of one fstab.
 *
 * @example
 * ```ts
 * const table = await loadFstab(); // the nearest fstab.yaml, or the default mounts
 * await table.cp('s3://acme/orders.csv', './');
 * ```
 */
export async function loadFstab(options: FstabOptions = {}): Promise<FilesystemTable> {
  return (await loadConfiguration(options)).table();
}

/**
 * Reads the configuration, for a program that needs several of its fstabs or wants to show them.
 *
 * @example
 * ```ts
 * const configuration = await loadConfiguration({ config: 'prod.yaml' });
 * const archive = await configuration.table('archive');
 * ```
 */
export async function loadConfiguration(options: FstabOptions = {}): Promise<Configuration> {
  requireOptions('loadFstab', options, FSTAB_OPTIONS);
  const warn = options.onWarning ?? ((message: string): void => process.emitWarning(message));
  const document = await readDocument(options.config, warn);
  const { source, content } = document;
  const context: CheckContext = {
    source,
    onIgnored: (path) => warn(`${source}: ${path} is ignored, as Node's SDK has no such setting`),
  };
  const shape = check(content, documentSchema(sectionsIn(options)), '', context) as Shape;
  const text = (value: string | undefined, path: string): string | undefined =>
    new Resolver(document, {}).withVariables(value, { type: 'string' }, path) as string | undefined;

  const extensions: Extensions[] = [];
  if (shape.plugins?.length && !document.isTrusted) {
    warn(`${source}: plugins are loaded only from a file named by --config or CROSSMOUNT_CONFIG`);
  }
  for (const [index, plugin] of (document.isTrusted ? (shape.plugins ?? []) : []).entries()) {
    extensions.push(await loadPlugin(text(plugin, `plugins[${index}]`) ?? '', `plugins[${index}]`, document));
  }
  extensions.push(options);
  const factories = factoriesByType(
    [...LOCAL_FACTORIES, ...extensions.flatMap(({ factories = [] }) => factories)],
    source,
  );
  const resolver = new Resolver(
    document,
    Object.fromEntries(extensions.flatMap(({ services = {} }) => Object.entries(services))),
  );

  const fstabs = new Fstabs(content.fstabs, text(shape.default_fstab, 'default_fstab'), factories, context);
  const forSections = sectionContext(resolver, fstabs);
  const section = sectionReader(document, forSections);
  sectionsIn(options).forEach((each) => section(each));
  const tracingIn = (name: string): ReturnType<typeof tracingOf> =>
    tracingOf(shape.fstabs?.[name]?.telemetry, `fstabs.${name}.telemetry`, forSections);

  return {
    file: document.file,
    declaresMounts: fstabs.areDeclared,
    section,
    services: resolver.services,
    cachePools: Object.keys((content.cache as { pools?: Section } | undefined)?.pools ?? {}),
    hasTelemetry: (fstab = options.fstab) => tracingIn(fstabs.find(fstab).name) !== undefined,
    mounts: (fstab = options.fstab) => fstabs.find(fstab).mounts.map((mount) => describeMount(mount, resolver)),
    async table(fstab = options.fstab) {
      const { name, mounts } = fstabs.find(fstab);
      const trace = tracingIn(name);
      const table = new FilesystemTable();
      for (const declaration of mounts) {
        const filesystem = filesystemOf(declaration, resolver, options, !fstabs.areDeclared);
        table.mount(declaration.protocol, trace ? await trace(filesystem) : filesystem);
      }
      return table;
    },
  };
}

function filesystemOf(
  declaration: Declaration,
  resolver: Resolver,
  { retries, timeout }: RetryOptions,
  isDefault: boolean,
): Filesystem {
  const { protocol, factory, options } = declaration;
  const filesystem = new Filesystem(() => openMount(declaration, resolver), { protocol, retries, timeout });
  return derived(filesystem, {
    fromWorkingDirectory: isWholeDisk(declaration),
    parseUri: factory.uriParser?.(options),
    givesWay: isDefault && LATER.has(protocol),
  });
}
