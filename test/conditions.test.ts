import { bucketBehind, PART } from '#support/bucket';
import { fs, succeeds } from '#support/command';
import { FAULTS } from '#support/faults';
import { collect, failure, folder } from '#support/files';
import { jobsProject } from '#support/jobs';
import { HABITS, isProbe } from '#support/providers';
import { errorReply } from '#support/proxy';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, inject, it, onTestFinished, vi } from 'vitest';

const { s3 } = inject('servers');
const deny = ({ send }) => send(errorReply(403, 'AccessDenied'));
const isLook = ({ method }) => method === 'HEAD' || method === 'GET';
const linesOf = (requests) => requests.map(({ method, url }) => `${method} ${url.split(/[/?]/)[2]}`);
const append = async (files, path, text) => {
  const destination = files.appendTo(path);
  await destination.append(text);
  await destination.close();
};
const withOnePutOf = (files, maxPutSize) =>
  files.withLayer((inner) => ({ ...inner, capabilities: { ...inner.capabilities, maxPutSize } }));

describe.skipIf(!s3).each([
  ['ignores conditions', HABITS.gcs],
  ['answers them with 501', HABITS.b2],
])('an unknown server that %s', (_, habits) => {
  it('is written to by touch, cp -n and convert only where there is no file', async () => {
    const { uri, cwd, command, direct, keys } = await bucketBehind(habits);
    writeFileSync(`${cwd}/rows.csv`, 'n\n1\n');
    await direct.write('old.csv', 'precious');
    const ways = [['touch'], ['cp', '-n', 'rows.csv'], ['cp', '-n', '-'], ['convert', 'rows.csv']];
    for (const [index, way] of ways.entries()) {
      const { code } = await command([...way, `${uri}/old.csv`], { input: 'n\n1\n' });
      expect(code).toBe(way[0] === 'cp' ? 0 : 1);
      await succeeds(command([...way, `${uri}/new-${index}.csv`], { input: 'n\n1\n' }));
    }
    expect(await direct.readFrom('old.csv').content()).toBe('precious');
    expect(await keys()).toEqual(['new-0.csv', 'new-1.csv', 'new-2.csv', 'new-3.csv', 'old.csv']);
  });

  it('is not written to by them after a 403', async () => {
    const { uri, cwd, command, direct, intercept } = await bucketBehind(habits);
    writeFileSync(`${cwd}/rows.csv`, 'n\n1\n');
    await direct.write('old.csv', 'precious');
    intercept(isLook, deny);
    for (const way of [['touch'], ['cp', '-n', 'rows.csv'], ['cp', '-n', '-'], ['convert', 'rows.csv']]) {
      expect(await command([...way, `${uri}/old.csv`])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('it may exist'),
      });
    }
    expect(await direct.readFrom('old.csv').content()).toBe('precious');
  });

  it('is looked at again before a repeat, in which a write of our own is recognised', async () => {
    const { mount, direct, intercept, proxy } = await bucketBehind(habits);
    const once = (name, answer) => {
      let count = 0;
      intercept(({ method, url }) => method === 'PUT' && url.endsWith(name) && count++ === 0, answer);
    };
    once('/a', (exchange) => direct.write('a', 'theirs').then(() => FAULTS[503](exchange)));
    expect((await failure(mount().write('a', 'ours', { noClobber: true }))).code).toBe('ALREADY_EXISTS');
    once('/b', (exchange) => proxy.simulate({ ...exchange, send: () => exchange.socket.destroy() }));
    await mount().write('b', 'ours', { noClobber: true });
    expect([await direct.readFrom('a').content(), await direct.readFrom('b').content()]).toEqual(['theirs', 'ours']);
  });

  it('refuses what has to be atomic, and says what to do instead', async () => {
    const { mount, direct, keys } = await bucketBehind(habits);
    const { etag } = await direct.write('a', 'precious');
    const files = mount();
    for (const [attempt, advice] of [
      [() => files.write('a', 'x', { ifAbsent: true }), 'noClobber'],
      [() => files.write('a', 'x', { ifMatch: etag }), 'without a condition'],
      [() => append(files, 'a', 'x'), 'a new file'],
      [() => files.rm('a', { ifMatch: etag }), 'plain rm'],
    ])
      expect(await failure(attempt())).toMatchObject({ code: 'UNSUPPORTED', reason: expect.stringContaining(advice) });
    expect([await direct.readFrom('a').content(), await keys()]).toEqual(['precious', ['a']]);
  });

  it('keeps no runs, so that two workers cannot both claim one', async () => {
    const { uri, proxy, keys } = await bucketBehind(habits);
    const { cwd, jobs } = await jobsProject({ store: `${uri}/etl` });
    await jobs.enqueue('marks');
    const before = await keys();
    const env = { AWS_ENDPOINT_URL_S3: proxy.endpoint };
    const commands = [
      ['run-pending'],
      ['run-pending'],
      ['run', 'marks'],
      ['enqueue', 'marks'],
      ['schedule', 'add', 'marks', '--cron', '0 6 * * *'],
    ];
    for (const result of await Promise.all(commands.map((args) => fs(['etl', ...args], { cwd, env }))))
      expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('set etl.store') });
    expect([readFileSync(`${cwd}/starts`, 'utf8'), await keys()]).toEqual(['', before]);
  });
});

describe.skipIf(!s3)('a probe', () => {
  it('is not made for ordinary reads and writes, nor for a provider that is known', async () => {
    const { mount, proxy } = await bucketBehind(HABITS.aws);
    await mount().write('a', 'x');
    await mount().readFrom('a').content();
    await mount({ provider: 'aws' }).write('b', 'x', { ifAbsent: true });
    await mount({ fullConditions: true }).write('c', 'x', { ifAbsent: true });
    await mount({ provider: 'gcs' }).write('d', 'x', { noClobber: true });
    expect(linesOf(proxy.requests)).toEqual(['PUT a', 'GET a', 'PUT b', 'PUT c', 'HEAD d', 'PUT d']);
  });

  it('is shared by the writes that wait for it, and by later processes', async () => {
    const { uri, mount, proxy, command, keys } = await bucketBehind();
    await Promise.all(['a', 'b', 'c'].map((name) => mount().write(name, '', { ifAbsent: true })));
    expect(new Set(proxy.requests.filter(isProbe).map(({ url }) => url.split('?')[0])).size).toBe(1);
    await proxy.reset();
    await succeeds(command(['touch', `${uri}/d`]));
    expect([linesOf(proxy.requests), await keys()]).toEqual([['PUT d'], ['a', 'b', 'c', 'd']]);
  });

  it('is made again after a day', async () => {
    const { mount, proxy } = await bucketBehind();
    await mount().write('a', '', { ifAbsent: true });
    await proxy.reset();
    // The server would refuse a signature from tomorrow, which is corrected like any clock that is wrong.
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 25 * 3_600_000 });
    onTestFinished(() => vi.useRealTimers());
    await mount().write('b', '', { ifAbsent: true });
    expect(proxy.requests.some(isProbe)).toBe(true);
  });

  it.each([
    ['denied', deny, 'PERMISSION_DENIED'],
    ['failing', FAULTS[500], 'UNAVAILABLE'],
  ])('that is %s proves nothing either way', async (_, answer, code) => {
    for (const [habits, outcome] of [
      [HABITS.aws, 'ALREADY_EXISTS'],
      [HABITS.gcs, 'UNSUPPORTED'],
    ]) {
      const { mount, direct, intercept, keys } = await bucketBehind(habits);
      await direct.write('a', 'precious');
      const files = mount();
      intercept((request) => isProbe(request) && 'if-none-match' in request.headers, answer);
      expect((await failure(files.write('a', 'x', { ifAbsent: true }))).code).toBe(code);
      intercept(() => false);
      expect((await failure(files.write('a', 'x', { ifAbsent: true }))).code).toBe(outcome);
      expect([await direct.readFrom('a').content(), await keys()]).toEqual(['precious', ['a']]);
    }
  });

  it('that is denied leaves noClobber both its look and its condition, and is not made for every file', async () => {
    for (const habits of [HABITS.aws, HABITS.b2]) {
      const { table, direct, intercept, proxy, keys } = await bucketBehind(habits);
      const isRaced = ({ method, url }) => habits === HABITS.aws && method === 'PUT' && url.endsWith('/b');
      intercept(
        (request) => isProbe(request) || isRaced(request),
        (exchange) =>
          isProbe(exchange) ? deny(exchange) : direct.write('b', 'theirs').then(() => proxy.simulate(exchange)),
      );
      await table().cp(folder({ a: 'ours', b: 'ours', c: 'ours' }), 's3://', { recursive: true, noClobber: true });
      expect([await keys(), proxy.requests.filter(isProbe).length]).toEqual([['a', 'b', 'c'], 1]);
      expect(await direct.readFrom('b').content()).toBe(habits === HABITS.aws ? 'theirs' : 'ours');
    }
  });

  it('that fails does not stop a move', async () => {
    const { table, direct, intercept, cwd, keys } = await bucketBehind();
    await direct.write('a', 'x');
    intercept(({ method }) => method === 'PUT', FAULTS[503]);
    await table().mv('s3://a', cwd);
    expect(await keys()).toEqual([]);
  });

  it('that could not remove its file leaves it to rm -r', async () => {
    const { mount, direct, intercept, keys } = await bucketBehind();
    intercept(({ method }) => method === 'DELETE', deny);
    await mount().write('d/a', '', { ifAbsent: true });
    expect([(await direct.rm('d', { recursive: true })).deleted, await keys()]).toEqual([2, []]);
  });

  it('is made for the server of --endpoint-url, whatever the configuration says of its own', async () => {
    const { uri, cwd, command, direct, proxy } = await bucketBehind(HABITS.gcs);
    await direct.write('a', 'precious');
    const mount = { type: 'aws_s3', provider: 'ceph', options: { full_conditions: true } };
    writeFileSync(`${cwd}/fstab.json`, JSON.stringify({ fstabs: { main: { filesystems: { s3: mount } } } }));
    expect((await command(['touch', `${uri}/a`, '--endpoint-url', proxy.endpoint])).code).toBe(1);
    expect(await direct.readFrom('a').content()).toBe('precious');
  });

  it('is not misled by lost replies', async () => {
    for (const [habits, outcome] of [
      [HABITS.aws, 'ALREADY_EXISTS'],
      [HABITS.gcs, 'UNSUPPORTED'],
    ]) {
      const { mount, direct, intercept, proxy } = await bucketBehind(habits);
      await direct.write('a', 'precious');
      let count = 0;
      intercept(
        (request) => isProbe(request) && request.method === 'PUT' && count++ % 2 === 0,
        (exchange) => proxy.simulate({ ...exchange, send: () => exchange.socket.destroy() }),
      );
      expect((await failure(mount().write('a', 'x', { ifAbsent: true }))).code).toBe(outcome);
    }
  });

  it('asks about each kind of request, and each condition, by itself', async () => {
    const { mount, proxy, keys } = await bucketBehind({ honours: { put: ['if-none-match'], delete: ['if-match'] } });
    const files = mount();
    const { etag } = await files.write('a', randomBytes(PART + 1), { ifAbsent: true });
    expect(linesOf(proxy.requests.filter((request) => !isProbe(request)))).toEqual(['PUT a']);
    expect((await failure(files.write('a', 'x', { ifMatch: etag }))).code).toBe('UNSUPPORTED');
    expect((await failure(files.rm('a', { ifMatch: 'stale' }))).code).toBe('PRECONDITION_FAILED');
    await files.rm('a', { ifMatch: etag });
    expect([await keys(), await files.uploads('')]).toEqual([[], []]);
  });

  it('lets a large conditional write go in parts where that is safe, unless fullConditions is false', async () => {
    const { mount, proxy } = await bucketBehind(HABITS.minio);
    await mount().write('a', randomBytes(PART + 1), { ifAbsent: true });
    await mount({ fullConditions: false }).write('b', randomBytes(PART + 1), { ifAbsent: true });
    const conditional = proxy.requests.filter((request) => request.headers['if-none-match'] && !isProbe(request));
    expect(linesOf(conditional)).toEqual(['POST a', 'PUT b']);
  });

  it('lets a move spare a source that is replaced at the last moment', async () => {
    const { table, direct, intercept, proxy, cwd } = await bucketBehind(HABITS.aws);
    await direct.write('a', 'old');
    intercept(
      (request) => request.method === 'DELETE' && !isProbe(request),
      (exchange) => direct.write('a', 'new').then(() => proxy.simulate(exchange)),
    );
    expect((await failure(table().mv('s3://a', `${cwd}/a`))).code).toBe('PRECONDITION_FAILED');
    expect(await direct.readFrom('a').content()).toBe('new');
  });

  it('is tried once by a move whose credentials cannot write, and not at all by a dry run', async () => {
    const { table, direct, intercept, proxy, cwd, keys } = await bucketBehind();
    for (const name of 'abc') await direct.write(`d/${name}`, name);
    await table().rm('s3://d/a', { ifMatch: (await direct.status('d/a')).etag, dryRun: true });
    intercept(({ method }) => method === 'PUT', deny);
    await table().mv('s3://d', cwd, { recursive: true });
    expect([proxy.requests.filter(isProbe).length, await keys()]).toEqual([1, []]);
  });

  it('is left out of listings while it runs', async () => {
    const { mount, direct, intercept } = await bucketBehind();
    await direct.write('d/a', 'x');
    const seen = [];
    intercept(isProbe, async (exchange) => {
      seen.push(...(await collect(direct.list('d'))).map(({ path }) => path.key));
      await exchange.pass();
    });
    await mount().write('d/b', '', { ifAbsent: true });
    expect(new Set(seen)).toEqual(new Set(['d/a']));
  });
});

describe.skipIf(!s3)('on Ceph', () => {
  it('credentials that may only write can cp -n', async () => {
    const { uri, cwd, command, direct, allowAnyone } = await bucketBehind();
    await allowAnyone('s3:PutObject');
    await direct.write('old', 'precious');
    writeFileSync(`${cwd}/a`, 'fresh');
    for (const name of ['old', 'new'])
      await succeeds(command(['cp', '-n', 'a', `${uri}/${name}`, '--no-sign-request']));
    expect([await direct.readFrom('old').content(), await direct.readFrom('new').content()]).toEqual([
      'precious',
      'fresh',
    ]);
  });

  it('noClobber looks first for what one request cannot take, where ifAbsent is refused', async () => {
    const { mount, direct, keys } = await bucketBehind();
    const files = withOnePutOf(mount(), 2 * PART);
    const bytes = randomBytes(3 * PART + 1);
    await files.write('stream', bytes, { noClobber: true });
    await files.cp('stream', 'copy', { noClobber: true });
    await mount().cp('stream', 'resumable', { noClobber: true, resume: true });
    expect((await failure(files.write('other', bytes, { ifAbsent: true }))).code).toBe('UNSUPPORTED');
    for (const name of ['stream', 'copy', 'resumable'])
      expect(bytes.equals(await direct.readFrom(name).bytes())).toBe(true);

    const late = files.writeTo('late', { noClobber: true });
    await late.append(bytes);
    await direct.write('late', 'precious');
    expect((await failure(late.close())).code).toBe('ALREADY_EXISTS');
    expect(await direct.readFrom('late').content()).toBe('precious');
    expect([await keys(), await direct.uploads('')]).toEqual([['copy', 'late', 'resumable', 'stream'], []]);
  });
});
