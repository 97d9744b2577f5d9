import { folder } from '#support/files';
import { localFilesystem, memoryFilesystem, stdoutFilesystem, traceable } from '@crossmount/filesystem';
import { testConformance } from '@crossmount/filesystem/testing';
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
import { Writable } from 'node:stream';
import { describe, it } from 'vitest';

const runner = { describe, it };

describe('file', () => testConformance(() => localFilesystem(), { ...runner, directory: folder() }));

describe('file under a root', () => testConformance(() => localFilesystem({ root: folder() }), runner));

describe('read-only file', () => {
  const root = folder();
  testConformance(() => localFilesystem({ root, readOnly: true }), {
    ...runner,
    seed: () => localFilesystem({ root }),
  });
});

describe('memory', () => testConformance(() => memoryFilesystem(), runner));

describe('traceable file', () => {
  const tracer = new BasicTracerProvider().getTracer('test');
  testConformance(() => traceable(localFilesystem({ root: folder() }), { tracer }), runner);
});

describe('stdout', () => {
  const stream = new Writable({ write: (_chunk, _encoding, done) => done() });
  testConformance(() => stdoutFilesystem({ stream }), { ...runner, writeOnly: true });
});
