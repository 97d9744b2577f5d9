import { DATABASE_PASSWORD } from '#support/databases';
import { folder } from '#support/files';
import { probeDatabase } from '@crossmount/etl-sql/support';
import { readdirSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect, inject, it } from 'vitest';
import { memoryProject } from '../../../etl/test/running.js';
import { onEachDatabase, onEachServer } from '../databases.js';
import { relayTo } from '../relay.js';

async function probe(url, timeout?) {
  const { configuration } = await memoryProject({ config: { etl: { connections: { crm: url } } } });
  return probeDatabase('crm', configuration, timeout);
}

onEachDatabase(({ dialect, databaseWith }) => {
  it('tells the version of a named connection, and whether it is encrypted', async () => {
    expect(await probe(await databaseWith())).toEqual({
      ...{ dialect, label: expect.not.stringContaining(DATABASE_PASSWORD) },
      version: expect.stringMatching(/^\d+\.\d+/),
      isEncrypted: dialect === 'sqlite' ? undefined : inject('tools').openssl,
    });
  });
});

onEachServer(({ databaseWith }) => {
  it('tells of plain text, and gives up on a silent server', async () => {
    const url = await databaseWith();
    expect(await probe(`${url}?sslmode=disable`)).toMatchObject({ isEncrypted: false });
    const error = await probe((await relayTo(url, () => 'silence')).url, 0.2).catch((error) => error);
    expect(error).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringContaining('no answer for 0.2 s') });
    const missing = await probe(`${url}_missing`).catch((error) => error);
    expect(missing.code).toBe('NOT_FOUND');
    expect(inspect([error, missing], { depth: 9 })).not.toContain(DATABASE_PASSWORD);
  });
});

it('creates no SQLite file, and notices one that is no database', async () => {
  const cwd = folder({ 'text.db': 'This is no database, whatever its name says.' });
  await expect(probe(`sqlite:${cwd}/new.db`)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(probe(`sqlite:${cwd}/text.db`)).rejects.toMatchObject({ code: 'CORRUPT' });
  expect(readdirSync(cwd)).toEqual(['text.db']);
});
