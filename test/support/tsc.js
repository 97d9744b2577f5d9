import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { run } from './command.js';
import { folder } from './files.js';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const FLAGS = '--noEmit --strict --skipLibCheck --module nodenext --target esnext --types node'.split(' ');

/** Checks files as a user's strict project would. */
export const typeCheck = (cwd, ...files) => run(`${PROJECT}/node_modules/.bin/tsc`, [...FLAGS, ...files], { cwd });

/** A folder with these files and given.d.ts, in which the built package is installed. */
export function userProject(files) {
  const cwd = folder({
    ...files,
    'package.json': '{ "type": "module" }',
    'given.d.ts': readFileSync(`${PROJECT}/test/fixtures/consumer/given.d.ts`),
  });
  mkdirSync(`${cwd}/node_modules`);
  symlinkSync(PROJECT, `${cwd}/node_modules/crossmount`);
  for (const name of ['@types', '@aws-sdk', '@opentelemetry', 'kysely', 'keyv', 'zod'])
    symlinkSync(`${PROJECT}/node_modules/${name}`, `${cwd}/node_modules/${name}`);
  return cwd;
}
