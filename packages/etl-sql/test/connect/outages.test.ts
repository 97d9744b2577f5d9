import { eventually, start } from '#support/command';
import { folder } from '#support/files';
import { freePorts } from '#support/servers';
import { pipeline, toArray } from '@crossmount/etl';
import { fromSql, toTable } from '@crossmount/etl-sql';
import { expect, it, onTestFinished, vi } from 'vitest';
import { built, column, execute, load, loadSkipping, onEachServer, outcomeOf, people, PEOPLE } from '../databases.js';
import { relayTo } from '../relay.js';

/** Lets minutes pass in moments while the condition holds. */
function hurryWhile(condition) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  const clock = setInterval(() => condition() && vi.advanceTimersByTime(10_000), 5);
  onTestFinished(() => (clearInterval(clock), void vi.useRealTimers()));
}

/** Runs a query until the run ends, or is cancelled by a line of input. The process must then end of itself. */
const READER = `
  import { pipeline, toArray } from ${built('etl')};
  import { fromSql } from ${built('etl-sql')};
  const stop = new AbortController();
  process.stdin.once('data', () => stop.abort()).unref();
  const reading = pipeline('p').read(fromSql(...process.argv.slice(2))).write(toArray([]));
  console.log((await reading.run({ signal: stop.signal }).catch((error) => error.run)).status);
`;

onEachServer(({ dialect, databaseWith }) => {
  const isMysql = dialect === 'mysql';
  const ids = (url) => column(url, 'select id from people order by id');
  const ENDLESS = `select * from ${isMysql ? 'seq_1_to_1000000000' : '(select generate_series(1, 1e9)) t'}`;
  const FAREWELL = isMysql ? '\x01\0\0\0\x01' : 'X\0\0\0\x04';
  const SLOW = isMysql ? 'select sum(seq * seq) as slow from seq_1_to_100000000000' : 'select pg_sleep(600) as slow';

  const slowSessions = (url) =>
    column(
      url,
      isMysql
        ? 'select id from information_schema.processlist where db = database() and info = ?'
        : "select pid from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep' and query = ?",
      [SLOW],
    );
  const slowQueries = (url, count) => eventually(async () => (await slowSessions(url)).length === count);

  it('says that a server is not there', async () => {
    const url = `${dialect}://me:s3cret@127.0.0.1:${await freePorts()}/db`;
    const { error } = await loadSkipping(people(1), toTable(url, 'people'));
    expect(error.cause).toMatchObject({ code: 'UNAVAILABLE', message: expect.not.stringContaining('s3cret') });
  });

  it('takes a connection that is lost among the rows for no error of a row', async () => {
    const url = await databaseWith(PEOPLE);
    const relay = await relayTo(url, (text) => (text.includes('p20000') ? 'cut' : undefined));
    const rows = people(30_000).map((row) => (row.id > 20_000 ? { ...row, name: 'p20000' } : row));
    const { error, rejected } = await loadSkipping(rows, toTable(relay.url, 'people'));
    expect([error.cause.code, rejected, await ids(url)]).toEqual(['UNAVAILABLE', [], []]);
  });

  it('never takes a cut cursor for the end of the rows', async () => {
    let isReading = false;
    const relay = await relayTo(await databaseWith(), () => (isReading ? 'cut' : undefined));
    const sink = { prepare: () => ({ write: () => (isReading = true) }) };
    expect((await load(fromSql(relay.url, ENDLESS), sink)).error.cause.code).toBe('UNAVAILABLE');
  });

  it('says that the outcome is unknown when the answer to its commit is lost', async () => {
    const url = await databaseWith(PEOPLE);
    let isCommitting = false;
    const relay = await relayTo(url, (text, sender) => {
      if (sender === 'client') isCommitting = /\Wcommit\0?$/.test(text);
      else if (isCommitting) return 'cut';
    });
    const { error } = await load(people(2), toTable(relay.url, 'people'));
    expect([error.cause.code, await ids(url)]).toEqual(['OUTCOME_UNKNOWN', [1, 2]]);
  });

  it('fails when the server ends its session', async () => {
    const url = await databaseWith(PEOPLE);
    const loading = loadSkipping(people(2), toTable(url, 'people', { after: SLOW }));
    await slowQueries(url, 1);
    const [session] = await slowSessions(url);
    await execute(url, isMysql ? `kill ${session}` : `select pg_terminate_backend(${session})`);
    expect([(await loading).error.cause.code, await ids(url)]).toEqual(['UNAVAILABLE', []]);
  });

  it.each(['source', 'sink'])("stops a %s's statement on the server when it is cancelled", async (part) => {
    const url = await databaseWith(PEOPLE);
    const stop = new AbortController();
    const rows = part === 'source' ? fromSql(url, SLOW) : people(2);
    const sink = part === 'source' ? toArray([]) : toTable(url, 'people', { after: SLOW });
    const running = outcomeOf(pipeline('p').read(rows).write(sink), { signal: stop.signal });
    await slowQueries(url, 1);
    stop.abort();
    expect((await running).run.status).toBe('cancelled');
    await slowQueries(url, 0);
    expect(await ids(url)).toEqual([]);
  });

  it.each([
    ['at once', /^/, 'UNAVAILABLE'],
    ['among the rows', /Zed/, 'UNAVAILABLE'],
    ['at the commit', /\Wcommit\0?$/, 'OUTCOME_UNKNOWN'],
  ])('gives up on a server that falls silent %s', async (_, pattern, code) => {
    const relay = await relayTo(await databaseWith(PEOPLE), (text) => (pattern.test(text) ? 'silence' : undefined));
    hurryWhile(() => relay.isSilent);
    const { error } = await loadSkipping(
      [{ id: 1, name: 'Zed' }],
      toTable(`${relay.url}&connect_timeout=100`, 'people'),
    );
    expect(error.cause).toMatchObject({ code, message: expect.stringContaining('no answer for 100 s') });
  });

  it('waits for a slow statement as long as the server answers others', async () => {
    const url = await databaseWith(PEOPLE);
    let farewells = 0;
    const relay = await relayTo(url, (text) => void (farewells += text === FAREWELL));
    const stop = new AbortController();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const running = outcomeOf(pipeline('p').read(fromSql(relay.url, SLOW)).write(toArray([])), { signal: stop.signal });
    await slowQueries(url, 1);
    vi.advanceTimersByTime(30_000);
    await eventually(() => farewells === 1);
    expect(await slowSessions(url)).toHaveLength(1);
    stop.abort();
    expect((await running).run.status).toBe('cancelled');
  });

  it.each([
    ['while it connects', () => true, 'cancelled'],
    ['in a query', (text) => text.includes('marked'), 'cancelled'],
    ['at the farewell', (text) => text === FAREWELL, 'succeeded'],
  ])('lets the process end though the server falls silent %s', async (_, isDue, status) => {
    const relay = await relayTo(await databaseWith(), (text) => (isDue(text) ? 'silence' : undefined));
    const args = ['reader.mjs', `${relay.url}&connect_timeout=600`, 'select 1 as marked'];
    const { child, done } = start(process.execPath, args, { cwd: folder({ 'reader.mjs': READER }), input: null });
    onTestFinished(() => void child.kill());
    if (status === 'cancelled') await eventually(() => relay.isSilent).then(() => child.stdin.write('\n'));
    expect(await done).toMatchObject({ code: 0, stdout: `${status}\n`, stderr: '' });
  });
});
