import { folder } from '#support/files';
import { startWebServer } from '#support/web-server';
import { localFilesystem } from '@crossmount/filesystem';
import { testConformance } from '@crossmount/filesystem/testing';
import { httpFilesystem } from '@crossmount/fs-http';
import { afterAll, describe, it } from 'vitest';

const root = folder();
const servers = { with: await startWebServer(root), without: await startWebServer(root, { ranges: false }) };
afterAll(() => Object.values(servers).forEach(({ close }) => close()));

describe.each(['with', 'without'])('a web server %s ranges', (kind) =>
  testConformance(() => httpFilesystem({ url: servers[kind].url, protocol: 'feed' }), {
    ...{ describe, it },
    seed: () => localFilesystem({ root, protocol: 'feed' }),
  }),
);
