import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^#support\/(.*)/, replacement: here('test/support/$1.js') },
      { find: /^@crossmount\/([a-z-]+)\/(\w+)$/, replacement: here('packages/$1/src/$2.ts') },
      { find: /^@crossmount\/([a-z0-9-]+)$/, replacement: here('packages/$1/src/index.ts') },
    ],
  },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.js',
    setupFiles: 'test/support/environment.js',
    reporters: process.env.CROSSMOUNT_NO_SKIPS ? ['default', './test/support/no-skips.js'] : ['default'],
    // Node loads the build, so that tests and the pipelines that they load share one copy of it.
    server: { deps: { external: [new RegExp(`^${here('dist')}/`)] } },
    // Many tests wait for a server or a timeout, so this is more than the two cores that CI has.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
