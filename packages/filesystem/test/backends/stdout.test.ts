import { stdoutFilesystem } from '@crossmount/filesystem';
import { PassThrough, Writable } from 'node:stream';
import { describe, expect, it } from 'vitest';

describe('stdout', () => {
  it('passes each append on at once, in order', async () => {
    const stream = new PassThrough();
    const destination = stdoutFilesystem({ stream }).writeTo('stdout://');
    for (const text of ['one', 'two']) {
      await destination.append(text);
      expect(String(stream.read())).toBe(text);
    }
    await destination.close();
    expect(stream.writableEnded).toBe(false);
  });

  it("turns the stream's failure into an error", async () => {
    const stream = new Writable({
      write: (_chunk, _encoding, done) => done(Object.assign(new Error('full'), { code: 'ENOSPC' })),
    });
    await expect(stdoutFilesystem({ stream }).write('', 'x')).rejects.toMatchObject({ code: 'NO_SPACE' });
  });
});
