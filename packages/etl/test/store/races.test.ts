import { pipeline } from '@crossmount/etl';
import { FilesystemError, memoryFilesystem } from '@crossmount/filesystem';
import { expect, it, vi } from 'vitest';
import { Journal } from '../../src/store/journal.js';
import { memoryProject } from '../running.js';

/** A run that a process long silent has claimed. */
async function silentRun(changes) {
  const project = await memoryProject();
  const queued = await project.prepare(pipeline('test').read([]).write());
  const file = project.store.recordFile(queued);
  const { record } = await file.update((run) => ({
    ...run,
    status: 'running',
    heartbeat: new Date(0).toISOString(),
    ...changes,
  }));
  return { project, store: project.store, file, run: record };
}

function loseNextReply(files) {
  const write = files.write.bind(files);
  vi.spyOn(files, 'write').mockImplementationOnce(async (...args) => {
    await write(...args);
    throw new FilesystemError('OUTCOME_UNKNOWN', 'the reply was lost');
  });
}

it('keeps a claim that was stored though its reply was lost', async () => {
  const { store, file } = await silentRun({ status: 'queued' });
  loseNextReply(store.files);
  const claim = (record) => (record.status === 'queued' ? { ...record, status: 'running' } : undefined);
  expect(await file.update(claim)).toMatchObject({ record: { status: 'running' } });
});

it('does not take a run for killed whose process ended it just before it exited', async () => {
  const { store, file, run } = await silentRun();
  const stale = await file.read();
  await file.update((record) => ({ ...record, status: 'succeeded' }));
  vi.spyOn(file, 'read').mockResolvedValueOnce(stale);
  vi.spyOn(store, 'recordFile').mockReturnValue(file);
  expect((await store.get(run)).status).toBe('succeeded');
});

it('lets no one take over an attempt other than the one that was seen', async () => {
  const { project, file, run } = await silentRun();
  await file.update((record) => ({ ...record, earlierAttempts: [{}] }));
  expect(await project.start(run, { takeOver: run })).toBeUndefined();
});

it('clears the outputs of a run that is taken over, also if it is to be cancelled', async () => {
  const { project, store, run } = await silentRun({ cancelRequested: true });
  const directory = store.directory(run);
  for (let n = 0; n < 50; n++) await directory.write(`output-${n}`, '');
  expect((await project.start(run, { takeOver: run })).status).toBe('cancelled');
  const names = [];
  for await (const { path } of directory.list('')) names.push(path.basename);
  expect(names).toEqual(['log.ndjson', 'rejected.ndjson', 'run.json']);
});

function flushAfterListing(files, journal) {
  const list = files.list.bind(files);
  vi.spyOn(files, 'list').mockImplementationOnce(async function* (...args) {
    yield* list(...args);
    await journal.flush();
  });
}

it.each([
  ['a flush while they are joined', flushAfterListing],
  ['a flush whose reply was lost', (files, journal) => (loseNextReply(files), journal.flush().catch(String))],
])('keeps each line of a journal once, in spite of %s', async (_, disturb) => {
  const files = memoryFilesystem();
  const journal = new Journal(files, 'log', 1);
  journal.add('a');
  await journal.flush();
  journal.add('b');
  await disturb(files, journal);
  const cleanUp = await journal.join();
  await cleanUp();
  expect([await files.readFrom('log.ndjson').content(), await files.status('log/')]).toEqual(['a\nb\n', null]);
});
