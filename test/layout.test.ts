import { run } from '#support/command';
import { folder } from '#support/files';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const project = fileURLToPath(new URL('..', import.meta.url));

/** Runs the check of `npm run layout` on a made-up `filesystem` package. */
function cruise(files) {
  const inPackage = Object.entries(files).map(([name, text]) => [`packages/filesystem/src/${name}`, text]);
  const args = ['--config', `${project}/.dependency-cruiser.js`, '--output-type', 'err', 'packages'];
  return run(`${project}/node_modules/.bin/depcruise`, args, { cwd: folder(Object.fromEntries(inPackage)) });
}

const using = (path) => `import type { T as U } from '${path}';\nexport type T = U[];`;
const PLAIN = 'export type T = string;';

it('the layout check passes an import from a lower floor', async () => {
  expect(await cruise({ 'api/a.ts': using('../contract/b.js'), 'contract/b.ts': PLAIN })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('2 modules, 1 dependencies'),
  });
});

it.each([
  ['a circle of type imports', { 'api/a.ts': using('./b.js'), 'api/b.ts': using('./a.js') }, 'no-circles'],
  ['a type from a higher floor', { 'contract/a.ts': using('../api/b.js'), 'api/b.ts': PLAIN }, 'filesystem-floors'],
  [
    'a lazy import of a neighbour',
    { 'layers/a.ts': "import('../backends/b.js');", 'backends/b.ts': PLAIN },
    'filesystem-floors',
  ],
  ['an import of the entry', { 'api/a.ts': using('../index.js'), 'index.ts': PLAIN }, 'filesystem-floors'],
  ['a folder with no floor', { 'index.ts': using('./new/b.js'), 'new/b.ts': PLAIN }, 'filesystem-unknown-folder'],
])('the layout check fails on %s', async (_, files, rule) => {
  expect(await cruise(files)).toMatchObject({ code: 1, stdout: expect.stringContaining(`error ${rule}`) });
});

it.each([
  'filesystem',
  'fs-s3',
  'fs-azure',
  'fs-sftp',
  'fs-http',
  'fs-rclone',
  'etl-io',
  'etl',
  'etl-sql',
  'etl-query',
  'etl-jobs',
  'cli',
])('%s has at most six files at the top of src/', (name) => {
  const files = readdirSync(`${project}/packages/${name}/src`).filter((entry) => entry.endsWith('.ts'));
  expect(files.length).toBeLessThanOrEqual(6);
});
