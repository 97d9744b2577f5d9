import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The packages that each may import, and only through their public entries. */
const MAY_IMPORT = {
  filesystem: [],
  'fs-s3': ['filesystem'],
  'fs-azure': ['filesystem'],
  'fs-sftp': ['filesystem'],
  'fs-http': ['filesystem'],
  'fs-rclone': ['filesystem'],
  cache: ['filesystem'],
  'etl-io': ['filesystem', 'fs-http'],
  etl: ['filesystem', 'etl-io'],
  'etl-sql': ['filesystem', 'etl-io', 'etl'],
  'etl-query': ['filesystem', 'etl-io', 'etl', 'etl-sql'],
  'etl-jobs': ['filesystem', 'etl-io', 'etl'],
  cli: [
    'filesystem',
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
  ],
};

/** Entries that only our own packages use. */
const INNER_ENTRIES = {
  filesystem: ['support', 'diagnosis', 'remote'],
  'fs-http': ['support'],
  cache: ['config'],
  etl: ['config'],
  'etl-sql': ['support'],
  'etl-jobs': ['support'],
};
const entriesOf = (name) => [name, ...(INNER_ENTRIES[name] ?? []).map((entry) => `${name}/${entry}`)];

const boundaries = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(crossmount(/|$)|@crossmount/(?!(${allowed.flatMap(entriesOf).join('|')})$))`,
            message: `${name} may import only the public entries of: ${allowed.join(', ') || 'no other package'}.`,
          },
          { regex: '^\\..*/(src|packages)(/|$)', message: 'Import another package by its name.' },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'packages/*/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/require-await': 'off',
    },
  },
  boundaries,
);
