import type { Backend, ByteRange, Download, ReadRequest } from '../../contract/backend.js';
import { changedWhileRead, FilesystemError, isMissing } from '../../contract/errors.js';
import { isVersion } from '../../contract/versions.js';
import { ignore, throwIfAborted } from '../../support/abort.js';
import { Attempt, Backoff, type Policy } from './attempts.js';

interface Connection {
  download: Download;
  attempt: Attempt;
}

/** Opens a download that carries on from where it broke, as long as the file is still the same version. */
export async function resumingRead(
  inner: Backend,
  policy: Policy,
  key: string,
  request: ReadRequest,
): Promise<Download> {
  const backoff = new Backoff(policy, request);

  const connect = async (range: ByteRange | undefined): Promise<Connection> => {
    for (;;) {
      throwIfAborted(request.signal);
      const attempt = new Attempt(policy, request.signal);
      // Another backend's abandoned attempt might still write to it.
      const done = (range?.offset ?? 0) - (request.range?.offset ?? 0);
      const { fileServer, fillsMemory } = inner.capabilities;
      const into = fileServer || (fillsMemory && request.isBulk) ? request.into?.subarray(done) : undefined;
      const opening = inner.read(key, { ...attempt.call, range, into });
      try {
        return { attempt, download: await attempt.wait(opening) };
      } catch (error) {
        attempt.end();
        opening.then((late) => late.close()).catch(ignore);
        await backoff.after(error);
      }
    }
  };

  let current = await connect(request.range);
  const { entry } = current.download;
  const close = async (): Promise<void> => {
    current.attempt.end();
    await current.download.close();
  };

  const reconnect = async (range: ByteRange): Promise<void> => {
    current = await connect(range).catch((error: unknown) => {
      throw isMissing(error) ? changedWhileRead() : error;
    });
    if (!isVersion(current.download.entry, entry)) throw changedWhileRead();
  };

  async function* body(): AsyncGenerator<Uint8Array> {
    let offset = request.range?.offset ?? 0;
    const end = offset + (request.range?.length ?? entry.size);
    for (;;) {
      try {
        const chunks = current.download.body[Symbol.asyncIterator]();
        for (let next; !(next = await current.attempt.wait(chunks.next())).done;) {
          offset += next.value.length;
          if (next.value.length > 0) backoff.reset();
          yield next.value;
        }
        if (offset < end) throw new FilesystemError('UNAVAILABLE', 'the connection ended before the file did');
        return;
      } catch (error) {
        await close();
        // With no length or no version, what another request gives could not be joined to this.
        if (entry.special || (entry.etag === undefined && offset < end)) throw error;
        await backoff.after(error);
        if (offset >= end) return;
        await reconnect({ offset, length: end - offset });
      }
    }
  }

  return { entry, body: body(), close };
}
