import {
  type Configuration,
  FilesystemTable,
  type FstabOptions,
  loadConfiguration,
  localFilesystem,
  Path,
  type PathLike,
} from '@crossmount/filesystem';
import {
  FSTAB_OPTIONS,
  type OptionKinds,
  refuseMistypedUri,
  requireOptions,
  withSections,
} from '@crossmount/filesystem/support';
import { etlSection } from '../config.js';
import { RunStore } from '../store/run-store.js';

/** Options of `loadProject`: those of `loadFstab`, and these. */
export interface ProjectOptions extends FstabOptions {
  /** A configuration that is already loaded, to use instead of loading one. */
  configuration?: Configuration;
  /** The mounts, in place of the configuration's. */
  table?: FilesystemTable;
  /** Where runs are kept. Default: `etl.store`. */
  store?: PathLike;
}

export const PROJECT_OPTIONS: OptionKinds<ProjectOptions> = {
  store: 'checked',
  table: 'object',
  configuration: 'object',
  ...FSTAB_OPTIONS,
};

/** What a run needs apart from its plan: the configuration, the mounts and the store. */
export interface Workspace {
  readonly configuration: Configuration;
  readonly table: FilesystemTable;
  readonly store: RunStore;
}

export const emitWarning = (message: string): void => process.emitWarning(message);

export async function openWorkspace(options: ProjectOptions): Promise<Workspace> {
  requireOptions('loadProject', options, PROJECT_OPTIONS);
  const { configuration: loaded, table: mounts, store, ...fstabOptions } = options;
  const configuration = loaded ?? (await loadConfiguration(withSections(fstabOptions, etlSection)));
  const table = mounts ?? (await configuration.table(options.fstab));
  const place = store === undefined ? configuration.section(etlSection).store(table.protocols) : store;
  return { configuration, table, store: storeAt(place, table, options.onWarning) };
}

function storeAt(place: PathLike, table: FilesystemTable, onWarning = emitWarning): RunStore {
  const isLocal = typeof place === 'string' && !place.includes('://');
  if (isLocal) refuseMistypedUri(place, table.protocols);
  const location = isLocal ? Path.from(place) : table.resolve(place);
  // Under the mount's own protocol, an error would name a path that lacks the store's folder.
  const folder = (isLocal ? localFilesystem() : table.for(location)).within(location);
  return new RunStore(new FilesystemTable().mount('store', folder).for('store'), location, onWarning);
}
