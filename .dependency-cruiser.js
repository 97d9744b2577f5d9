// The floors of each package, from the top down. A file imports its own folder or a lower floor, and never in a circle.
// Folders in one list stand side by side, and do not import each other. Nothing imports the entries at the top of src/.
const FLOORS = {
  filesystem: [
    ['testing', 'diagnosis', 'config'],
    'api',
    ...['sync', 'plan', 'file', 'state', 'common'].map((folder) => `transfer/${folder}`),
    ...['remove', 'write', 'select', 'list', 'read', 'probes', 'common'].map((folder) => `operations/${folder}`),
    ['layers', 'backends'],
    'support',
    'contract',
  ],
  'fs-s3': ['factory.ts', 'gcs', 'backend.ts', 'requests', 'connection', 'options.ts', 'providers.ts'],
  'fs-azure': ['factory.ts', 'backend.ts', 'requests', 'connection', 'options.ts'],
  'fs-sftp': ['factory.ts', 'backend.ts', 'requests', 'connection', 'options.ts'],
  'fs-http': ['factory.ts', 'backend.ts', 'requests', 'options.ts'],
  'fs-rclone': ['factory.ts', 'backend.ts', 'requests', 'connection', 'options.ts'],
  cli: ['program.ts', 'commands', 'common', 'session', 'output', 'arguments.ts'],
  'etl-io': [
    'write',
    'read',
    ['formats/registry.ts', 'formats/check-options.ts'],
    ['formats/yaml', 'formats/workbook'],
    [
      'formats/csv',
      'formats/fixed-width',
      'formats/xml',
      'formats/json',
      'formats/lines',
      'formats/parquet',
      'formats/xlsx',
    ],
    ['schema', 'table', 'text', 'packing'],
    'values',
    'contract',
    'support',
  ],
  etl: ['api', 'engine', 'commit', ['sources', 'steps', 'sinks', 'store'], 'values', ['contract', 'config.ts']],
  'etl-sql': [
    ['direct', 'sync'],
    'sync/changes',
    'sync/state',
    'sync/side',
    'sync/options.ts',
    'write',
    ['write/create', 'write/insert'],
    'write/loader.ts',
    'read',
    ['transaction', 'table'],
    'connect',
    ['connect/postgres', 'connect/mysql', 'connect/sqlite'],
    ['connect/server', 'connect/link'],
    'statement',
    'support',
  ],
  'etl-query': ['steps', 'run', 'sources', 'staging', 'statement', 'engine'],
  'etl-jobs': ['dashboard', 'dashboard/pages', 'dashboard/view', 'api', 'schedules', ['queue', 'redis']],
};

const anyOf = (names) => `(?:${names.map((name) => (name.endsWith('.ts') ? `${name}$` : `${name}/`)).join('|')})`;

function rulesOf([name, floors]) {
  const source = `^packages/${name}/src/`;
  const downward = floors.flatMap((floor, index) =>
    [floor].flat().map((folder) => ({
      name: `${name}-floors`,
      comment: `${folder} may import only itself and the floors below it. See docs/architecture.md.`,
      from: { path: source + anyOf([folder]) },
      to: { path: source, pathNot: source + anyOf([folder, ...floors.slice(index + 1).flat()]) },
    })),
  );
  const unlisted = {
    name: `${name}-unknown-folder`,
    comment: 'Give the folder a floor in .dependency-cruiser.js.',
    from: {},
    to: { path: `${source}[^/]+/`, pathNot: source + anyOf(floors.flat()) },
  };
  return [...downward, unlisted];
}

const noCircles = { name: 'no-circles', from: {}, to: { circular: true } };

export default {
  forbidden: [noCircles, ...Object.entries(FLOORS).flatMap(rulesOf)].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    includeOnly: '^packages/[^/]+/src/',
    // Type imports count too.
    tsPreCompilationDeps: true,
  },
};
