import { journalLines, type PipelineDescription, type RunRecord } from '@crossmount/etl';
import { type ErrorCode, type Filesystem, FilesystemError, type Path } from '@crossmount/filesystem';
import { hasCode, messageOf } from '@crossmount/filesystem/support';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { html } from 'hono/html';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { Readable } from 'node:stream';
import type { Jobs } from '../api/jobs.js';
import { sameSiteOnly, signedInOnly } from './access.js';
import { formPage, inputOf, pipelinesPage } from './pages/new-run.js';
import { overviewPage } from './pages/overview.js';
import { runPage } from './pages/run-details.js';
import { runsPage } from './pages/run-list.js';
import { schedulesPage } from './pages/schedule-list.js';
import { SCRIPT, STYLE } from './view/assets.js';
import { page, runPath } from './view/markup.js';

const STATUS: Partial<Record<ErrorCode, ContentfulStatusCode>> = {
  NOT_FOUND: 404,
  IS_DIRECTORY: 404,
  INVALID_PATH: 400,
  INVALID_ARGUMENT: 400,
  PERMISSION_DENIED: 403,
  UNAVAILABLE: 503,
};

const problem = (context: Context, message: string, status: ContentfulStatusCode): Response | Promise<Response> =>
  context.html(
    page(
      { title: status === 404 ? 'Not found' : 'That did not work' },
      html`<p class="card problem" role="alert">${message}</p>`,
    ),
    status,
  );

const notFound = (what: string): FilesystemError => new FilesystemError('NOT_FOUND', `There is no such ${what}.`);

/** The log and the rejects of a run that is running, or was killed, are still in segments. */
async function downloadOf(
  directory: Filesystem,
  path: Path,
): Promise<{ body: ReadableStream<Uint8Array>; size?: number }> {
  const journal = (['log', 'rejected'] as const).find((name) => path.key === `${name}.ndjson`);
  if (!journal || (await directory.status(path))) {
    const source = directory.readFrom(path);
    return { size: (await source.status()).size, body: source.toWebStream() };
  }
  async function* lines(name: 'log' | 'rejected'): AsyncGenerator<Uint8Array> {
    for await (const { line } of journalLines(directory, name, 0)) yield Buffer.from(`${line}\n`);
  }
  return { body: Readable.toWeb(Readable.from(lines(journal), { objectMode: false })) as ReadableStream<Uint8Array> };
}

/** The routes. */
export function createApp(
  jobs: Jobs,
  { token, hosts, maxUpload }: { token?: string; hosts: readonly string[]; maxUpload: number },
): Hono {
  const { project, schedules } = jobs;
  const { store } = project;
  const pipelines = async (): Promise<PipelineDescription[]> =>
    (await project.pipelines()).map((each) => each.describe());
  const pipelineOf = async (context: Context): Promise<PipelineDescription> =>
    (await pipelines()).find(({ name }) => name === context.req.param('name')) ?? Promise.reject(notFound('pipeline'));
  const runOf = async (context: Context): Promise<RunRecord> => {
    const { pipeline = '', id = '' } = context.req.param() as Partial<Record<string, string>>;
    const run = await store.get({ pipeline, id });
    return run ? { ...run, pipeline, id } : Promise.reject(notFound('run'));
  };

  const app = new Hono().use(sameSiteOnly(hosts));
  if (token !== undefined) app.use(signedInOnly(token));
  return app
    .use(
      bodyLimit({
        maxSize: maxUpload + 16 * 1024,
        onError: (context) =>
          problem(context, 'The upload is too large; raise --max-upload, or use fs etl enqueue --input.', 413),
      }),
    )
    .onError((error, context) =>
      problem(context, error.message, (error instanceof FilesystemError && STATUS[error.code]) || 500),
    )
    .notFound((context) => problem(context, 'There is no such page.', 404))
    .get('/style.css', (context) => context.body(STYLE, 200, { 'content-type': 'text/css' }))
    .get('/live.js', (context) => context.body(SCRIPT, 200, { 'content-type': 'text/javascript' }))
    .get('/', async (context) => context.html(await overviewPage(store)))
    .get('/runs', async (context) => context.html(await runsPage(project, context.req.query())))
    .get('/runs/:pipeline/:id', async (context) => context.html(await runPage(store, await runOf(context))))
    .post('/runs/:pipeline/:id/cancel', async (context) =>
      context.redirect(runPath(await store.cancel(await runOf(context))), 303),
    )
    .post('/runs/:pipeline/:id/retry', async (context) =>
      context.redirect(runPath(await jobs.retry(await runOf(context))), 303),
    )
    .get('/runs/:pipeline/:id/file', async (context) => {
      const directory = store.directory(await runOf(context));
      const path = directory.resolve('').join(context.req.query('name') ?? '');
      const { body, size } = await downloadOf(directory, path);
      const name = encodeURIComponent(path.basename).replace(
        /['()*]/g,
        (each) => `%${each.charCodeAt(0).toString(16)}`,
      );
      return context.body(body, 200, {
        'content-type': 'application/octet-stream',
        ...(size !== undefined && { 'content-length': String(size) }),
        'content-disposition': `attachment; filename*=UTF-8''${name}`,
      });
    })
    .get('/schedules', async (context) => context.html(schedulesPage(await schedules.list())))
    .post('/schedules/:name/:verb{enable|disable}', async (context) => {
      await schedules[context.req.param('verb') === 'enable' ? 'enable' : 'disable'](context.req.param('name'));
      return context.redirect('/schedules', 303);
    })
    .get('/new', async (context) => context.html(pipelinesPage(await pipelines())))
    .get('/new/:name', async (context) => context.html(formPage(await pipelineOf(context), maxUpload)))
    .post('/new/:name', async (context) => {
      const [pipeline, form] = await Promise.all([pipelineOf(context), context.req.parseBody()]);
      try {
        return context.redirect(runPath(await jobs.enqueue(pipeline.name, inputOf(pipeline, form))), 303);
      } catch (error) {
        if (!hasCode(error, 'INVALID_ARGUMENT')) throw error;
        return context.html(formPage(pipeline, maxUpload, form, messageOf(error)), 400);
      }
    });
}
