import { type FileMetaData, parquetMetadata } from 'hyparquet';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { SeekableInput } from '../../contract/input.js';
import { pastLimit } from '../../contract/limits.js';
import { asBuffer } from '../../support/bytes.js';
import { asDamage, encrypted, ensure } from './damage.js';
import { type Field, fieldsOf, leavesOf } from './fields.js';
import { elementNames, MAGIC } from './footer-bytes.js';
import { storedColumns } from './stored-schema.js';

/** Enough for most footers, and for the whole of a small file. */
const TAIL = 64 * 1024;
/** The footer's length and the magic word. */
const TRAILER = 8;

/** What a Parquet file says of itself. */
export interface Footer {
  metadata: FileMetaData;
  fields: Field[];
  /** Where it starts in the file, and its Thrift bytes. */
  start: number;
  bytes: Uint8Array;
  /** The end of the file, as far as it was read. */
  tail: Buffer;
}

export async function readFooter(file: SeekableInput, context: ReadContext): Promise<Footer> {
  let tail = asBuffer(await file.read(Math.max(0, file.size - TAIL), Math.min(TAIL, file.size)));
  const magic = tail.subarray(-MAGIC.length).toString('latin1');
  if (magic === 'PARE') throw encrypted();
  if (magic !== MAGIC || file.size < MAGIC.length + TRAILER) throw await notParquet(file);

  const length = tail.readUInt32LE(tail.length - TRAILER);
  const start = file.size - TRAILER - length;
  if (start < MAGIC.length) throw asDamage('it is longer than the file', 'its footer');
  if (length > context.limits.blockSize) throw pastLimit('blockSize', `its footer takes ${length} bytes`);
  const missing = length + TRAILER - tail.length;
  if (missing > 0) tail = Buffer.concat([await file.read(start, missing), tail]);

  try {
    const bytes = tail.subarray(-TRAILER - length, -TRAILER);
    const metadata = parquetMetadata(tail, { geoparquet: false });
    const names = elementNames(bytes);
    metadata.schema = metadata.schema.map((element, index) => ({ ...element, name: names[index] ?? element.name }));
    const fields = fieldsOf(metadata.schema, storedColumns(metadata.key_value_metadata, context), context.limits);
    checkCounts(metadata, fields.flatMap(leavesOf).length);
    return { metadata, fields, start, bytes, tail };
  } catch (error) {
    throw asDamage(error, 'its footer');
  }
}

function checkCounts({ row_groups: groups, num_rows: total }: FileMetaData, leafCount: number): void {
  for (const group of groups) {
    ensure(group.num_rows >= 0n, 'a row group has no count of rows');
    ensure(group.num_rows === 0n || group.columns.length === leafCount, 'a row group does not match the schema');
  }
  const sum = groups.reduce((count, group) => count + group.num_rows, 0n);
  // Some writers leave the total at 0.
  ensure(total === sum || (total === 0n && sum > 0n), `it counts ${total} rows, and its row groups ${sum}`);
}

async function notParquet(file: SeekableInput): Promise<RowError> {
  if (file.size === 0) return new RowError('the file is empty, which a Parquet file never is; write it again');
  const isCut = asBuffer(await file.read(0, MAGIC.length)).toString('latin1') === MAGIC;
  return new RowError(
    isCut
      ? 'the Parquet file has no footer: it was cut short, or is still being written; get a whole copy'
      : 'it is not a Parquet file; name its format with the format option (--from)',
  );
}
