import type { FileOptions } from '../contract/options.js';
import type { DecodeOptions } from '../contract/read-options.js';
import { type Rows, RowStream } from '../contract/row-stream.js';
import { requireKinds } from '../formats/check-options.js';
import { decodeFile } from './decode-file.js';
import type { Stored } from './inputs.js';

/** A stream's bytes in a temporary file, from which its rows can be read any number of times. */
export interface Spool {
  stored: Stored;
  rows(options: DecodeOptions & FileOptions): Rows;
  close(): Promise<void>;
}

export async function spool(
  chunks: AsyncIterable<Uint8Array>,
  { uri, name }: Pick<Stored, 'uri' | 'name'>,
): Promise<Spool> {
  const { ScratchFile } = await import('../support/scratch-file.js');
  const file = await ScratchFile.create();
  try {
    for await (const chunk of chunks) await file.append(chunk);
  } catch (error) {
    await file.close();
    throw error;
  }
  const stored = { uri, name, chunks: () => file.chunks(0, file.size), seekable: () => Promise.resolve(file) };
  return {
    stored,
    rows: (options) =>
      new RowStream(() => {
        requireKinds('read', options);
        return decodeFile(stored, options);
      }),
    close: () => file.close(),
  };
}
