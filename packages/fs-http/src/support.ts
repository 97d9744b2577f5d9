// What the row readers use of this package. The `crossmount` package exports none of it.
import type { ByteRange, CallOptions, Download, RetryOptions } from '@crossmount/filesystem';
import { isVersion, withRetries } from '@crossmount/filesystem/remote';
import { changedWhileRead } from '@crossmount/filesystem/support';
import { backendOf } from './backend.js';
import type { Given, Reply } from './requests/get.js';

/** A download with any `Content-Encoding` undone. */
export interface OpenUrl extends Download {
  reply: Pick<Reply, 'headers' | 'url'>;
  /** Part of the same version. */
  readRange(range: ByteRange): Promise<Download>;
}

export async function openUrl(url: URL, options: RetryOptions & CallOptions & { headers?: Given }): Promise<OpenUrl> {
  const { headers = {}, signal } = options;
  let reply: Reply | undefined;
  const onReply = (latest: Reply): void => void (reply = latest);
  const backend = withRetries(
    backendOf((key) => ({ key, url, headers, onReply, unpacks: true })),
    options,
  );
  const whole = await backend.read('', { signal });
  return {
    ...whole,
    reply: reply as Reply,
    async readRange(range) {
      const part = await backend.read('', { signal, range });
      if (isVersion(part.entry, whole.entry)) return part;
      await part.close();
      throw changedWhileRead();
    },
  };
}
