import { expect, inject, it } from 'vitest';
import { column, execute, onDatabase, onEachServer } from '../databases.js';

onEachServer(({ dialect, databaseWith }) => {
  const isMysql = dialect === 'mysql';
  const setting = async (url, name) => (await column(url, isMysql ? `select @@${name}` : `show ${name}`))[0];

  it('connects through a socket', async () => {
    const url = await databaseWith();
    const place = await setting(url, isMysql ? 'socket' : 'unix_socket_directories');
    const options = isMysql ? `socketPath=${place}` : `host=${place}&port=${new URL(url).port}`;
    expect(await column(`${url.replace(/@[^/]+/, '@')}?${options}`, 'select 1')).toEqual([1]);
  });

  it.each([
    ['ssl-mode=REQUIRED', 'cannot have the option "ssl-mode". Available: sslmode'],
    ['decimalNumbers=true', 'cannot have the option'],
    ['sslmode=preferred', 'sslmode cannot be "preferred"'],
    ['sslmode=verify-ca&sslrootcert=system', 'sslrootcert=system needs sslmode=verify-full'],
    ['sslrootcert=missing.pem', 'cannot read the file of sslrootcert'],
    ['connect_timeout=soon', 'number of seconds'],
  ])('refuses %s', async (option, message) => {
    await expect(column(`${inject('servers')[dialect].url}?${option}`, 'select 1')).rejects.toThrow(message);
  });
});

onDatabase('postgres', ({ databaseWith }) => {
  it("takes a percent-encoded password and the server's options, and tells of a wrong password", async () => {
    const url = new URL(await databaseWith());
    const [user, password] = [url.pathname.slice(1), 'p@ss/w:rd#?% é+'];
    await execute(url.href, `create role ${user} login password '${password}'`);
    Object.assign(url, { username: user, password: encodeURIComponent(password) });
    expect(await column(`${url}?options=-c%20search_path%3Dcrm&connect_timeout=60`, 'show search_path')).toEqual([
      'crm',
    ]);
    url.password = 'wrong';
    await expect(column(url.href, 'select 1')).rejects.toMatchObject({ cause: { code: 'PERMISSION_DENIED' } });
  });
});
