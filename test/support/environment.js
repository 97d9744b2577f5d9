// Runs before each test file, so that no SDK can find a real account and no state lands in the user's cache folder.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';
import { killLeftovers } from './command.js';
import { isolatedEnvironment } from './servers.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'crossmount-test-')));
const environment = {
  ...isolatedEnvironment(inject('servers')),
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  XDG_CACHE_HOME: join(scratch, 'cache'),
  CROSSMOUNT_TEST_SCRATCH: scratch,
};
for (const name of Object.keys(process.env)) if (!(name in environment)) Reflect.deleteProperty(process.env, name);
Object.assign(process.env, environment);

afterAll(() => {
  killLeftovers();
  rmSync(scratch, { recursive: true, force: true });
});
