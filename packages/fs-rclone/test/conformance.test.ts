import { testConformance } from '@crossmount/filesystem/testing';
import { rcloneFilesystem } from '@crossmount/fs-rclone';
import { describe, it } from 'vitest';
import { hasTools, startRemotes } from './remotes.js';

const { config } = await startRemotes();
// rclone paces its requests, so the default would take minutes.
const runner = { describe, it, manyFiles: 21 };

describe.skipIf(!hasTools)('FTP, as a folder of a remote', () =>
  testConformance(() => rcloneFilesystem({ config, remote: 'ftp:reports' }), runner),
);

describe.skipIf(!hasTools)('WebDAV, with the remote in each path', () =>
  testConformance(() => rcloneFilesystem({ config }), { ...runner, directory: 'rclone://dav' }),
);
