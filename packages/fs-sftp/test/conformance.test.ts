import { startOpenSsh, startProFtpd } from '#support/file-servers';
import { folder } from '#support/files';
import { testConformance } from '@crossmount/filesystem/testing';
import { sftpFilesystem } from '@crossmount/fs-sftp';
import { afterAll, describe, inject, it } from 'vitest';

const { sftp } = inject('tools');
const [openSsh, proFtpd] = sftp ? await Promise.all([startOpenSsh(), startProFtpd('sftp')]) : [];
afterAll(() => [openSsh, proFtpd].forEach((server) => server?.stop()));

describe.skipIf(!sftp)('OpenSSH, with the server in each path', () => {
  const { host, port, user, ...client } = openSsh?.client ?? {};
  const files = sftpFilesystem({ client });
  testConformance(() => files, { describe, it, directory: `sftp://${user}@${host}:${port}${folder()}` });
});

describe.skipIf(!sftp)('ProFTPD with no posix-rename, under a root', () => {
  const files = sftpFilesystem({ client: proFtpd?.client, root: folder() });
  testConformance(() => files, { describe, it, manyFiles: 101 });
});
