import { fs, succeeds } from '#support/command';
import { everyStore, KINDS, namesIn, storeWith } from '#support/everyday';
import { collect, contents, failure, folder } from '#support/files';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const table = everyStore();

describe.each(KINDS.slice(1))('on %s', (kind) => {
  const NEIGHBOURS = { 'a/b': 'neighbour', lead: 'neighbour' };
  const ODD = ['a//b', 'a///c/d', '/lead', '//x/y', ...(kind === 's3' ? ['a/./b', 'a/../lead'] : [])];
  const odd = () => storeWith(kind, { ...NEIGHBOURS, ...Object.fromEntries(ODD.map((key) => [key, key])) });

  it.each([false, true])(
    'each URI that a listing gives names its own file, with a fixed bucket %s',
    async (isFixed) => {
      const store = await odd();
      const mounted = isFixed ? everyStore({ s3: { bucket: store.name }, az: { container: store.name } }) : table;
      const uris = [];
      const descend = async (uri) => {
        for await (const { type, path } of mounted.list(uri))
          await (type === 'file' ? uris.push(path.uri) : descend(path.uri));
      };
      await descend(isFixed ? `${kind}://` : store.uri);
      const texts = [];
      for (const uri of uris) {
        const [text, out] = [await mounted.readFrom(uri).content(), folder()];
        await mounted.cp(uri, out);
        expect([(await mounted.status(uri)).size, Object.values(contents(out))]).toEqual([text.length, [text]]);
        if (text !== 'neighbour') await mounted.rm(uri);
        texts.push(text);
      }
      expect([texts.sort(), await store.read()]).toEqual([[...ODD, 'neighbour', 'neighbour'].sort(), NEIGHBOURS]);
    },
  );

  it('the commands take such a URI', async () => {
    const [store, cwd] = [await odd(), folder()];
    const uri = `${store.uri}//lead`;
    expect((await succeeds(fs(['ls', '-rs', store.uri]))).split('\n')).toContain(uri);
    expect(await succeeds(fs(['cat', uri, `${store.uri}/a//b`]))).toBe('/leada//b');
    for (const args of [
      ['stat', uri],
      ['cp', uri, '.'],
      ['rm', uri],
    ])
      await succeeds(fs(args, { cwd }));
    expect([contents(cwd), await namesIn(store)]).toEqual([{ lead: '/lead' }, expect.not.arrayContaining(['/lead'])]);
  });

  it('a doubled slash that names nothing, as from an empty variable, is still refused', async () => {
    const [store, source] = [await odd(), folder({ a: '' })];
    const before = await store.read();
    const calls = [
      table.rm(`${store.uri}//`, { recursive: true, force: true }),
      table.rm(`${store.uri}/a//`, { recursive: true }),
      table.rm(`${store.uri}//a`, { recursive: true }),
      table.cp(`${source}/a`, `${store.uri}//new`),
      table.sync(source, `${store.uri}//a`, { delete: true }),
    ];
    for (const error of await Promise.all(calls.map(failure))) expect(error.code).toBe('INVALID_PATH');
    expect(await store.read()).toEqual(before);
  });

  const MARKED = { t: '', 't/a': '', 't/a-1': '', 't/a.b': '', 't/a.b/c': '1', 't/a/b': '2', 't/a/e': '', 't/z': '' };
  const ON_DISK = { 'a-1': '', 'a.b/c': '1', 'a/b': '2', 'a/e': '', z: '' };

  it.each([
    ['cp', 't', { recursive: true }],
    ['cp', 't/*', { recursive: true, glob: true }],
    ['cp', 't', { filesFrom: ['a', 'a-1', 'a.b', 'a.b/c', 'a/b', 'a/e', 'z'] }],
    ['sync', 't', { delete: true }],
    ['mv', 't', { recursive: true }],
  ])("an empty object beside a folder is that folder's marker to %s %s", async (call, from, options) => {
    const [store, out] = [await storeWith(kind, MARKED), folder()];
    expect((await table[call](`${store.uri}/${from}`, out, options)).copied).toBe(5);
    expect([contents(out), await store.read()]).toEqual([ON_DISK, call === 'mv' ? {} : MARKED]);
  });

  it('check sees no difference in such a marker, and a file with content is none', async () => {
    const [store, out] = [await storeWith(kind, MARKED), folder(ON_DISK)];
    for (const ends of [
      [`${store.uri}/t`, out],
      [out, `${store.uri}/t`],
    ])
      expect(await table.check(...ends)).toEqual({ same: 5, missing: 0, extra: 0, different: 0 });
    expect((await succeeds(fs(['hash', `${store.uri}/t/`]))).match(/(?<= {2}).+/g)).toEqual(Object.keys(ON_DISK));
    const clashing = await storeWith(kind, { a: 'data', 'a/b': '1' });
    expect((await failure(table.cp(clashing.uri, folder(), { recursive: true }))).summary).toMatchObject({
      copied: 1,
      failed: 1,
    });
  });

  it('any tree arrives whole, whichever of its folders have markers', async () => {
    const segment = fc.constantFrom('a', 'a-', 'a.b', 'a0', 'b');
    const keys = fc.uniqueArray(
      fc.array(segment, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/')),
      { minLength: 4 },
    );
    const property = fc.asyncProperty(keys, async (names) => {
      const [store, out] = [await storeWith(kind, Object.fromEntries(names.map((name) => [name, '']))), folder()];
      await table.cp(store.uri, out, { recursive: true });
      const files = names.filter((name) => !names.some((other) => other.startsWith(`${name}/`)));
      expect(Object.keys(contents(out)).sort()).toEqual(files.sort());
    });
    await fc.assert(property, { seed: 17, numRuns: 15 });
  });
});

it('a store with real directories takes no such URI', async () => {
  await table.write('memory://a/b', '');
  for (const uri of ['memory://a//b', 'memory://a/../a/b'])
    expect((await failure(collect(table.list(uri)))).code).toBe('INVALID_PATH');
});
