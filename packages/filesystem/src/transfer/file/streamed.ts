import { checkedBody } from '../../operations/read/download.js';
import { StreamWriter } from '../../operations/write/stream-writer.js';
import type { Copied, FileCopy } from './file-copy.js';

/** For a source of unknown length, or a destination that takes its bytes only in order. */
export function copyAsStream(copy: FileCopy): Promise<Copied> {
  const { backend, path } = copy.destination;
  return copy.withDownload({}, async (download) => {
    const writer = new StreamWriter(backend, path.key, await copy.requestFor(download.entry), copy.partSize);
    const chunks = checkedBody(copy.source, download, { ...copy.reading.call, verify: copy.verifies });
    try {
      for (let next; !(next = await copy.fromSource(() => chunks.next())).done;) {
        await writer.write(next.value);
        copy.advance(next.value.length);
      }
      return { read: download.entry, written: await writer.finish() };
    } catch (error) {
      await writer.abort();
      throw error;
    }
  });
}
