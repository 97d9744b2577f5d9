import { collect } from '#support/files';
import { memoryFilesystem } from '@crossmount/filesystem';
import { describe, expect, it } from 'vitest';

describe('reading text', () => {
  const byteByByte = (fs) =>
    fs.withLayer((inner) => ({
      ...inner,
      async read(key, request) {
        const download = await inner.read(key, request);
        const bytes = Buffer.concat(await collect(download.body));
        return {
          ...download,
          body: (async function* () {
            for (const byte of bytes) yield Uint8Array.of(byte);
          })(),
        };
      },
    }));

  it('splits lines alike when fed one byte at a time', async () => {
    const fs = byteByByte(memoryFilesystem());
    await fs.write('a', '\uFEFFn\né😀\r\na,b\r\n');
    expect(await collect(fs.readFrom('a').lines())).toEqual(['n', 'é😀', 'a,b']);
  });

  it('refuses bytes that are not UTF-8', async () => {
    const fs = memoryFilesystem();
    await fs.write('a', Uint8Array.of(0x63, 0xe9));
    await expect(fs.readFrom('a').content()).rejects.toMatchObject({ code: 'INVALID_DATA', uri: 'memory://a' });
  });
});
