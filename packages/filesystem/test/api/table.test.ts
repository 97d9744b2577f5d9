import { FilesystemTable, memoryFilesystem } from '@crossmount/filesystem';
import { describe, expect, it } from 'vitest';

describe('the table', () => {
  it('routes by protocol, URI or path, to the one store', async () => {
    const memory = memoryFilesystem();
    const table = new FilesystemTable().mount('memory', memory).mount('scratch', memory);
    await table.write('scratch://a', 'x');
    expect(await table.for('memory://').readFrom('a').content()).toBe('x');
    expect(table.for('memory')).toBe(memory);
    expect((await table.for(table.resolve('scratch://a')).status('a')).path.uri).toBe('scratch://a');
  });

  it('mounts a protocol once, and lists what is available', () => {
    const table = new FilesystemTable().mount('one', memoryFilesystem()).mount('two', memoryFilesystem());
    expect(() => table.mount('one', memoryFilesystem())).toThrow(/already mounted/);
    expect(() => table.mount('c', memoryFilesystem())).toThrow(/cannot be a protocol/);
    expect(() => table.for('s3://a')).toThrow(
      expect.objectContaining({ code: 'NOT_MOUNTED', message: expect.stringMatching(/one, two/) }),
    );
    expect(table.unmount('one').protocols).toEqual(['two']);
  });

  it("leaves another mount's URI to the table", async () => {
    await expect(memoryFilesystem().status('s3://a')).rejects.toMatchObject({ code: 'INVALID_PATH' });
  });
});
