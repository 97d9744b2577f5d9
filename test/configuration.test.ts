import { collect, failure, folder } from '#support/files';
import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { parse } from 'yaml';
import { memoryBackend } from '../packages/filesystem/src/backends/memory.js';
import { fstabJsonSchema, loadConfiguration, loadFstab } from '../src/index.js';

const mounting = (filesystems, rest = {}) => ({ fstabs: { main: { filesystems } }, ...rest });
const inFolder = (directory) => vi.spyOn(process, 'cwd').mockReturnValue(directory);

/** A factory that shows what it was given. */
function spy() {
  const create = vi.fn(memoryBackend);
  return { factories: [{ type: 'spy', create }], given: () => create.mock.calls[0]?.[1] };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe('finding the file', () => {
  const declaring = (name) => `fstabs: { main: { filesystems: { ${name}: { type: memory } } } }`;

  it('mounts the defaults when there is none, or when it has no fstabs', async () => {
    inFolder(folder());
    const defaults = [
      'file',
      'memory',
      'stdout',
      's3',
      'aws-s3',
      'az',
      'azure-blob',
      'gs',
      'sftp',
      'http',
      'https',
      'rclone',
    ];
    expect((await loadFstab()).protocols).toEqual(defaults);
    expect((await loadFstab({ config: `${folder({ 'a.yaml': '# nothing' })}/a.yaml` })).protocols).toEqual(defaults);
  });

  it('prefers the option, then the variable, then the nearest file upward', async () => {
    const root = folder({
      'fstab.yaml': declaring('far'),
      'a/fstab.yml': declaring('near'),
      'a/b/': '',
      'v.yaml': declaring('variable'),
    });
    inFolder(`${root}/a/b`);
    expect((await loadFstab()).protocols).toContain('near');
    vi.stubEnv('CROSSMOUNT_CONFIG', `${root}/v.yaml`);
    expect((await loadFstab()).protocols).toContain('variable');
    expect((await loadFstab({ config: `${root}/fstab.yaml` })).protocols).toContain('far');
  });

  it("passes over another user's file", async () => {
    inFolder(folder({ 'fstab.json': JSON.stringify(mounting({ planted: { type: 'memory' } })) }));
    vi.spyOn(process, 'getuid').mockReturnValue(process.getuid() + 1);
    const onWarning = vi.fn();
    expect((await loadFstab({ onWarning })).protocols).not.toContain('planted');
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('another user'));
  });

  it('loads plugins only from a file that was named', async () => {
    const root = folder({
      'fstab.yaml': 'plugins: [./plugin.mjs]\nfstabs: { main: { filesystems: { mine: { key_service: key } } } }',
      'plugin.mjs': `export const services = { key: 42 };
        export const factories = [{ type: 'mine', create: (protocol, options) => { throw new Error(protocol + options.key_service); } }];`,
    });
    await expect((await loadFstab({ config: `${root}/fstab.yaml` })).status('mine://a')).rejects.toThrow('mine42');
    inFolder(root);
    const onWarning = vi.fn();
    await expect(loadFstab({ onWarning })).rejects.toThrow(/mine\.type/);
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('--config'));
  });
});

describe('choosing an fstab', () => {
  const fstab = (name) => ({ filesystems: { [name]: { type: 'memory' }, file: false, memory: false, stdout: false } });
  const protocols = async (config, fstabName) => (await loadFstab({ config, fstab: fstabName })).protocols;

  it('takes the named one, the declared default, the only one, or the one called default', async () => {
    const fstabs = { one: fstab('aa'), two: fstab('bb') };
    expect(await protocols({ fstabs, default_fstab: 'one' }, 'two')).toEqual(['bb']);
    expect(await protocols({ fstabs, default_fstab: 'one' })).toEqual(['aa']);
    expect(await protocols({ fstabs: { two: fstabs.two } })).toEqual(['bb']);
    expect(await protocols({ fstabs: { ...fstabs, default: fstab('cc') } })).toEqual(['cc']);
    await expect(protocols({ fstabs })).rejects.toThrow(/default_fstab.*one, two/);
    await expect(protocols({ fstabs }, 'three')).rejects.toThrow(/no fstab three.*one, two/);
  });
});

describe('mounts', () => {
  it('apply root and read_only to any type, with paths relative to the file', async () => {
    const root = folder({
      'etc/data/a': 'x',
      'etc/c.json': JSON.stringify(mounting({ data: { type: 'file', root: './data', read_only: true } })),
    });
    const table = await loadFstab({ config: `${root}/etc/c.json` });
    expect((await collect(table.list('data://'))).map(({ path }) => path.uri)).toEqual(['data://a']);
    expect((await failure(table.write('data://b', 'x'))).code).toBe('PERMISSION_DENIED');

    const backend = await memoryBackend();
    const config = mounting({ whole: { type: 'shared' }, part: { type: 'shared', root: '/a/b/' } });
    const shared = await loadFstab({ config, factories: [{ type: 'shared', create: () => backend }] });
    await shared.write('part://c', 'x');
    expect(await shared.readFrom('whole://a/b/c').content()).toBe('x');
  });

  it('give a factory its variables and services, without null keys', async () => {
    vi.stubEnv('NAME', '${NOT_AGAIN}');
    const { factories, given } = spy();
    const client = {};
    const options = {
      a: '%env(NAME)%',
      b: 'x${NAME}',
      c: '${UNSET:-fallback}',
      d: null,
      e: '$${NAME}',
      f: { client_service_id: 'client' },
    };
    await (await loadFstab({ config: mounting({ spy: options }), factories, services: { client } })).status('spy://a');
    expect(given()).toEqual({
      a: '${NOT_AGAIN}',
      b: 'x${NOT_AGAIN}',
      c: 'fallback',
      e: '${NAME}',
      f: { client_service: {} },
    });
    expect(given().f.client_service).toBe(client);
  });

  it('fail alone, on first use, for an unset or empty variable or a missing service', async () => {
    vi.stubEnv('EMPTY', '');
    const type = 'aws_s3';
    const config = mounting({
      unset: { type, bucket: '${UNSET}' },
      empty: { type, bucket: '${EMPTY}' },
      served: { type, client_service_id: 'none' },
    });
    const table = await loadFstab({ config });
    await table.write('memory://a', 'x');
    await expect(table.status('unset://a')).rejects.toThrow(
      /filesystems\.unset\.bucket: the variable UNSET is not set/,
    );
    await expect(table.status('empty://a')).rejects.toThrow(/filesystems\.empty\.bucket: it is empty/);
    await expect(table.status('served://a')).rejects.toThrow(/client_service_id: there is no service none/);
  });
});

describe('the shape', () => {
  const validate = new Ajv({ strict: false }).compile(fstabJsonSchema());
  const wrong = [
    [{ fstab: {} }, /fstab: unknown key\. Available: default_fstab/],
    [
      mounting({ data: { type: 'aws_s3', client: { regoin: 'x' } } }),
      /filesystems\.data\.client\.regoin: unknown key\. Available: region/,
    ],
    [mounting({ 'aws-s3': { options: { block_size: 5 } } }), /block_size: expected a whole number from 5242880/],
    [mounting({ file: { read_only: 'yes' } }), /file\.read_only: expected true or false/],
    [mounting({ my_files: { type: 'file' } }), /my_files: a mount's name/],
    [mounting({ 'azure-blob': { client: { auth: { shared_key: 12345 } } } }), /shared_key: expected text(?!.*12345)/],
    [{ fstabs: [] }, /fstabs: expected a map/],
  ];

  it.each(wrong)('is refused by the loader and by the JSON Schema: %j', async (config, message) => {
    await expect(loadFstab({ config })).rejects.toMatchObject({
      code: 'INVALID_CONFIG',
      message: expect.stringMatching(message),
    });
    expect(validate(config)).toBe(false);
  });

  it('names the types that there are, and takes one factory for each', async () => {
    await expect(loadFstab({ config: mounting({ data: { type: 's3' } }) })).rejects.toThrow(
      /no type "s3".*aws_s3, azure_blob/,
    );
    await expect(loadFstab({ config: {}, factories: [{ type: 'file', create: memoryBackend }] })).rejects.toThrow(
      /two factories/,
    );
  });

  it('gives the line of a syntax error, and not its text', async () => {
    const { message } = await failure(
      loadFstab({ config: `${folder({ 'a.yaml': 'fstabs:\n  key: SECRET: x\n' })}/a.yaml` }),
    );
    expect(message).toMatch(/a\.yaml: line 2/);
    expect(message).not.toContain('SECRET');
  });

  it.each(['../examples/fstab.yaml', 'fixtures/flow/config/flow_filesystem.yaml'])(
    'of %s passes the JSON Schema',
    (name) => {
      validate(parse(readFileSync(new URL(name, import.meta.url), 'utf8')));
      expect(validate.errors).toBeNull();
    },
  );

  it("of Flow PHP's bundle loads as it is", async () => {
    const onWarning = vi.fn();
    const configuration = await loadConfiguration({
      config: new URL('fixtures/flow/config/flow_filesystem.yaml', import.meta.url),
      onWarning,
    });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('request_factory_service is ignored')]]);
    expect(await (await configuration.table()).readFrom('project://composer.json').content()).toBe('{}\n');
    expect(configuration.mounts().find(({ protocol }) => protocol === 'warehouse')).toMatchObject({
      type: 'aws_s3',
      bucket: '%env(S3_BUCKET)%',
    });
  });
});
