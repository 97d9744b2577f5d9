import { defineConfig } from 'tsdown';

/** What every program loads anyway goes into one file, as each further file adds a millisecond to the start. */
const CORE = {
  name: 'core',
  tags: ['$initial'],
  test: /packages[\\/]((filesystem|fs-\w+)[\\/]src[\\/](?!.*traceable|testing).*(?<!\.d)|(cache|etl)[\\/]src[\\/]config)\.ts$/,
};

/** Likewise for what the command loads. */
const COMMAND = {
  name: 'command',
  tags: ['$initial'],
  test: /packages[\\/]cli[\\/]src[\\/].*(?<!\.d)\.ts$|[\\/]commander[\\/]/,
};

/** Likewise for what reading rows loads: its entry, and the parts that CSV needs. */
const ROWS = [
  { name: 'rows', tags: ['$initial'], test: /packages[\\/]etl-io[\\/]src[\\/].*(?<!\.d)\.ts$/ },
  {
    name: 'rows-text',
    test: /packages[\\/]etl-io[\\/]src[\\/](text[\\/](?!missing|code-pages)|table[\\/](?!settle)|formats[\\/]csv[\\/](?!write|formulas|local)).*(?<!\.d)\.ts$/,
  },
];

/** What etl-sql and etl-jobs load of the ETL. It leaves out the sinks, and the rules with their charsets and entities. */
const ETL = { name: 'etl-core', test: /packages[\\/]etl[\\/]src[\\/](?!index|sinks|values[\\/]rules).*(?<!\.d)\.ts$/ };

/** commander is built in, without the module that it needs only to spawn subcommands. That saves 10 ms a start. */
const withoutChildProcess = {
  name: 'commander-without-child-process',
  transform: (code, id) =>
    /commander[\\/]lib[\\/]command\.js$/.test(id) ? code.replace("require('node:child_process')", '{}') : null,
};

// One build for the command and the library, so that they share one copy of each module.
export default defineConfig({
  entry: [
    'index',
    'cli',
    'fs-s3',
    'fs-azure',
    'fs-sftp',
    'fs-http',
    'fs-rclone',
    'cache',
    'etl-io',
    'etl',
    'etl-sql',
    'etl-query',
    'etl-jobs',
    'testing',
  ].map((name) => `src/${name}.ts`),
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: true,
  deps: { onlyBundle: ['commander'] },
  plugins: [withoutChildProcess],
  copy: [{ from: 'node_modules/commander/LICENSE', rename: 'LICENSE-commander' }],
  // The declarations keep the documentation.
  outputOptions: { comments: { jsdoc: false }, codeSplitting: { groups: [CORE, COMMAND, ...ROWS, ETL] } },
});
