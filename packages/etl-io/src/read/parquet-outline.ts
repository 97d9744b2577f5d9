import type { FileSource } from '@crossmount/filesystem';
import { inFile } from '../contract/errors.js';
import type { DecodeOptions } from '../contract/read-options.js';
import type { ParquetOutline } from '../formats/parquet/outline.js';
import { readContext } from './context.js';
import { storedFile } from './inputs.js';

/** Reads only the footer. It gives nothing for a file that cannot be read by ranges. */
export async function parquetOutline(source: FileSource, options: DecodeOptions): Promise<ParquetOutline | undefined> {
  const { uri } = source.path;
  const named = (error: unknown): never => {
    throw inFile(error, 'read', uri);
  };
  const [file, { readOutline }] = await Promise.all([
    storedFile(source).seekable?.(),
    import('../formats/parquet/outline.js'),
  ]);
  const outline = file && (await readOutline(file, readContext(options, uri)).catch(named));
  return outline && { ...outline, verify: (wants) => outline.verify(wants).catch(named) };
}
