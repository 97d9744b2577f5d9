// The package as a user gets it. npm installs it once, and each test's project takes its files from that install.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { run, succeeds } from './command.js';
import { folder } from './files.js';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const DUCKDB = `@duckdb/node-api@${readJson(`${PROJECT}/package.json`).devDependencies['@duckdb/node-api']}`;
const PEERS = [DUCKDB, 'libsql', 'pg', 'pg-copy-streams', 'pg-cursor', 'ssh2'];

/** The folders that each hold a `node` to try the package on. The first one's Node installs it. */
export const NODES = (process.env.CROSSMOUNT_TEST_NODES || dirname(process.execPath)).split(delimiter);

/** The variables for a user's shell with that Node. Those of the npm that runs the tests would point at the checkout. */
export const userEnvironment = (node = dirname(process.execPath)) => ({
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(?!config_(registry|cache|userconfig|cafile))/.test(name))
      .map((name) => [name, undefined]),
  ),
  npm_config_update_notifier: 'false',
  FORCE_COLOR: undefined,
  // Users do not hide the SDK's warning.
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: undefined,
  PATH: [node, ...process.env.PATH.split(delimiter).filter((path) => !path.endsWith('node_modules/.bin'))].join(
    delimiter,
  ),
});

/** Installs the tarball, or what CROSSMOUNT_TEST_PACKAGE names, and then the optional peers that the tests use. */
export async function installPackage() {
  const root = folder({ 'package.json': '{}' });
  const env = { ...userEnvironment(NODES[0]), NODE_EXTRA_CA_CERTS: inject('registryCertificates') };
  const npm = (...args) => succeeds(run('npm', args, { cwd: root, env }));
  async function install(...args) {
    await npm('install', '--engine-strict', '--prefer-offline', '--no-audit', '--no-fund', ...args);
    return readJson(`${root}/node_modules/.package-lock.json`).packages;
  }
  // The build is there already, and another one would take dist/ away from the tests that run meanwhile.
  const pack = async () => `./${(await npm('pack', '--silent', '--ignore-scripts', PROJECT)).trim().split('\n').pop()}`;
  const withoutPeers = await install(process.env.CROSSMOUNT_TEST_PACKAGE ?? (await pack()), '@types/node@20');
  const packages = await install('--ignore-scripts', ...PEERS);

  function link(cwd, path) {
    if (!packages[path]) throw new Error(`${path} is not installed; add it to PEERS in ${import.meta.url}`);
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    symlinkSync(join(root, path), join(cwd, path));
  }

  /** Stands for `npm install NAME`. Crossmount is copied, so that it finds only the peers that `cwd` was given. */
  function add(cwd, name) {
    if (name !== 'crossmount') return link(cwd, `node_modules/${name}`);
    for (const path of ['node_modules/crossmount', 'node_modules/.bin'])
      cpSync(join(root, path), join(cwd, path), { recursive: true, verbatimSymlinks: true });
    for (const path of Object.keys(withoutPeers))
      if (path.lastIndexOf('node_modules/') === 0 && path !== 'node_modules/crossmount') link(cwd, path);
  }

  /** A new folder with these files, Crossmount and these peers. */
  function project(files, ...peers) {
    const cwd = folder({ 'package.json': '{ "type": "module" }', ...files });
    for (const name of ['crossmount', ...peers]) add(cwd, name);
    return cwd;
  }

  return { packages, add, project };
}
