import { fs, jsonLines, succeeds } from '#support/command';
import { jobsProject } from '#support/jobs';
import { stuckProject } from '#support/stuck-commit';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { chromium } from 'playwright-core';
import { expect, inject, it, onTestFinished } from 'vitest';

const PEOPLE = `import { existsSync } from 'node:fs';
import { fromInput, pipeline, toFile } from 'crossmount/etl';
export default pipeline('people', { params: { greeting: 'Hello', size: 1 } })
  .read(fromInput())
  .map(async ({ name }, { params, log }) => {
    log.info('saw ' + name);
    while (!existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 20));
    if (name.startsWith('<')) throw new Error('bad name ' + name);
    return { text: params.greeting + ' ' + name };
  })
  .onError('skip')
  .write(toFile('run://output/greetings.csv'));`;

async function dashboard(flags = [], env = {}, given = undefined) {
  const project = given ?? (await jobsProject({}, { 'etl/people.ts': PEOPLE }));
  let url;
  await project
    .serve(['ui', '--port', '0', ...flags], env)
    .until((output) => (url = /http:\S+(?=\n)/.exec(output)?.[0]));
  // Each request has its own connection, as the server may close an idle one just as it is used again.
  const ask = (path, { method = 'GET', body, ...headers } = {}) =>
    new Promise((resolve, reject) => {
      const sent = request(url + path, { method, headers, agent: false }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
      );
      sent.on('error', reject).end(body);
    });
  const post = (path, body, headers) =>
    ask(path, { method: 'POST', body, origin: url, 'content-type': 'application/x-www-form-urlencoded', ...headers });
  return { ...project, url, ask, post };
}

/** A page, and a list of what it must not do: ask another server, open a dialog, or throw. */
async function openPage(url) {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const strays = [];
  page.on('request', (made) => made.url().startsWith(url) || strays.push(made.url()));
  page.on('dialog', () => strays.push('a dialog'));
  page.on('pageerror', ({ message }) => strays.push(message));
  return { page, strays };
}

it.skipIf(!inject('tools').chromium)(
  'in a browser: a killed run shows its commit and its rejects, and after recovery its files',
  async () => {
    const { cwd, url, dieAt } = await dashboard([], {}, await stuckProject());
    await dieAt('put all.csv');
    const { page, strays } = await openPage(url);
    await page.goto(`${url}/runs`);
    const line = page.getByRole('row').last();
    expect(await line.innerText()).toMatch(/failed\s+rejects\s+commit to complete[^]*\s2\s+3\s/);
    await line.getByRole('link').click();
    await page.getByText('fs etl recover stuck').waitFor();
    expect(await page.locator('#rejected summary b').allTextContents()).toEqual(['2', '1']);
    expect(await page.locator('#rejected').innerText()).toMatch(/a\.csv, line 4\s+<b>/);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download all 3').click()]);
    expect(jsonLines(readFileSync(await download.path(), 'utf8'))).toHaveLength(3);

    await succeeds(fs(['etl', 'recover', 'stuck'], { cwd }));
    await page.reload();
    expect(await page.locator('#handled').innerText()).toMatch(
      /read\s+job:..in.a.csv[^]*published\s+job:..all.csv[^]*archived\s+job:..in.a.csv → job:..done.a.csv/,
    );
    expect(strays).toEqual([]);
  },
);

it.skipIf(!inject('tools').chromium)(
  'in a browser: queue a run, watch it, download its output, and see markup as text',
  async () => {
    const { cwd, jobs, url, serve } = await dashboard();
    serve(['worker', '--interval', '0.2']);
    const { page, strays } = await openPage(url);
    const press = async (role, name) => (
      await page.getByRole(role, { name, exact: true }).focus(),
      page.keyboard.press('Enter')
    );

    const markup = '<script>alert(1)</script>';
    await page.goto(url);
    await press('link', 'Queue a run');
    await press('link', 'people');
    await page.getByLabel('size').fill('many');
    await press('button', 'Queue');
    expect(await page.getByRole('alert').textContent()).toContain('expected a number');
    await page.getByLabel('size').fill('2');
    await page.getByLabel('greeting').fill('Hi');
    await page
      .getByLabel('Input file')
      .setInputFiles({ name: 'zoë.csv', mimeType: 'text/csv', buffer: Buffer.from(`name\nAda\n${markup}\n`) });
    await press('button', 'Queue');

    await page.locator('#log', { hasText: 'saw Ada' }).waitFor();
    await page.getByRole('status').getByText('running').waitFor();
    writeFileSync(`${cwd}/go`, '');
    await page.getByRole('status').getByText('succeeded').waitFor();
    expect(await page.locator('#rejected td').allTextContents()).toContain(markup);
    expect(await page.locator('#graph').textContent()).toMatch(/2 in · 1 out\s+· 1 rejected/);
    const [download] = await Promise.all([page.waitForEvent('download'), press('link', 'output/greetings.csv')]);
    expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
      'greetings.csv',
      'text\nHi Ada\n',
    ]);

    await jobs.schedules.add('people', { every: 3600 });
    await press('link', 'Schedules');
    await press('button', 'Switch off people');
    await page.getByRole('button', { name: 'Switch on people' }).waitFor();
    expect(await jobs.schedules.list()).toMatchObject([{ enabled: false }]);
    await press('link', 'Overview');
    await page.getByRole('img', { name: 'Runs over time, by status' }).waitFor();
    expect(strays).toEqual([]);
  },
);

it('pages and filters the runs', async () => {
  const { jobs, store, ask } = await dashboard();
  const runs = [];
  while (runs.length < 27) runs.unshift(await jobs.enqueue('marks'));
  await store.cancel(runs[26]);
  const idsOn = async (path) =>
    [...(await ask(path)).body.matchAll(/href="\/runs\/marks\/([^"]+)/g)].map(([, id]) => id);
  const older = /href="([^"]+)">Older/.exec((await ask('/runs')).body)[1].replaceAll('&amp;', '&');
  expect([...(await idsOn('/runs')), ...(await idsOn(older))]).toEqual(runs.map(({ id }) => id));
  expect([await idsOn('/runs?status=cancelled'), await idsOn('/runs?pipeline=people')]).toEqual([[runs[26].id], []]);
});

it("refuses other hosts and sites, large uploads, and files outside a run's directory", async () => {
  const { cwd, jobs, store, ask, post } = await dashboard(['--max-upload', '1KiB']);
  const run = await jobs.enqueue('marks', { inputs: [{ name: 'a"b.html', data: '<b>' }] });
  expect((await ask('/', { host: 'other.example' })).status).toBe(403);
  expect((await post('/new/marks', '', { origin: 'http://other.example' })).status).toBe(403);
  expect((await ask('/new/marks', { method: 'POST' })).status).toBe(403);
  expect((await post('/new/marks', `params=a%3D${'x'.repeat(20_000)}`)).status).toBe(413);
  expect((await post('/new/etl%2Fmarks.ts', '')).status).toBe(404);
  expect(await store.list()).toHaveLength(1);

  const file = (name) => ask(`/runs/marks/${run.id}/file?name=${encodeURIComponent(name)}`);
  expect(await file('input/a"b.html')).toMatchObject({
    body: '<b>',
    headers: {
      'content-type': 'application/octet-stream',
      'content-disposition': "attachment; filename*=UTF-8''a%22b.html",
      'x-content-type-options': 'nosniff',
    },
  });
  symlinkSync(`${cwd}/fstab.json`, `${cwd}/var/etl/marks/${run.id}/link`);
  const outside = ['../../../../fstab.json', `file://${cwd}/fstab.json`, `${cwd}/fstab.json`, 'link', 'input'];
  expect(await Promise.all(outside.map(async (name) => (await file(name)).status))).toEqual([400, 404, 404, 403, 404]);
});

it('needs a token beyond loopback, and then lets in only those who have it', async () => {
  const token = 'a long enough token';
  const { cwd, ask, post } = await dashboard(['--allow-host', 'etl.example'], { CROSSMOUNT_UI_TOKEN: token });
  // The guard does not know this spelling of loopback, so that even a broken one opens nothing to the network.
  for (const flags of [
    ['--host', '127.1'],
    ['--allow-host', 'etl.example'],
  ])
    expect(await fs(['etl', 'ui', '--port', '0', ...flags], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('needs a token'),
    });
  expect([
    (await ask('/runs')).status,
    (await post('/new/marks', '')).status,
    (await post('/sign-in', 'token=no')).status,
  ]).toEqual([401, 401, 401]);
  const [cookie] = (await post('/sign-in', new URLSearchParams({ token }).toString())).headers['set-cookie'];
  expect(cookie).toMatch(/^crossmount-session=[\da-f]{64}; .*HttpOnly/);
  expect((await ask('/runs', { cookie: cookie.split(';')[0], host: 'etl.example' })).status).toBe(200);
});
