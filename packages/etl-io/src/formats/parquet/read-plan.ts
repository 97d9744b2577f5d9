import type { ColumnChunk, ColumnMetaData } from 'hyparquet';
import { RowError } from '../../contract/errors.js';
import { type Limits, pastLimit } from '../../contract/limits.js';
import { asDamage, encrypted, ensure } from './damage.js';
import { type Field, type Leaf, leavesOf } from './fields.js';
import { MAGIC } from './footer-bytes.js';
import type { Footer } from './footer.js';
import type { Range } from './ranges.js';

/** Small row groups are fetched together: few at first, in case only the first rows are wanted. */
const FIRST_FETCH = 256 * 1024;
const LATER_FETCH = 8 * 1024 ** 2;

/** Where one leaf column of a row group lies. */
export interface Chunk extends Range {
  leaf: Leaf;
  metadata: ColumnMetaData;
}

/** The wanted part of a row group. */
export interface Group {
  /** From 1. */
  number: number;
  rowsBefore: number;
  rowCount: number;
  chunks: Chunk[];
  unpackedSize: number;
}

/** The row groups that have rows, in lots to be fetched at once. Whatever the footer shows to be unreadable is refused. */
export function planReading(footer: Footer, wanted: readonly Field[], limits: Limits): Group[][] {
  const wantedLeaves = new Set(wanted.flatMap(leavesOf));
  const leaves = [...footer.fields.flatMap(leavesOf).entries()].filter(([, leaf]) => wantedLeaves.has(leaf));
  const lots: Group[][] = [];
  let room = 0;
  let rowsBefore = 0;
  for (const [index, { columns, num_rows, total_byte_size }] of footer.metadata.row_groups.entries()) {
    const rowCount = Number(num_rows);
    if (rowCount === 0) continue;
    const chunks = leaves.map(([at, leaf]) => chunkOf(columns[at] as ColumnChunk, leaf, footer.start));
    const packedSize = chunks.reduce((size, { start, end }) => size + end - start, 0);
    const unpackedSize = chunks.reduce((size, { metadata }) => size + Number(metadata.total_uncompressed_size), 0);
    const size = Math.max(packedSize, unpackedSize);
    if (size > limits.blockSize)
      throw pastLimit('blockSize', `the chosen columns of row group ${index + 1} take ${size} bytes`);

    // What lies between the wanted columns of a small row group is fetched with them.
    const cost = Math.max(packedSize, Math.min(Number(total_byte_size), FIRST_FETCH));
    if (!(cost <= room) || lots.length === 0) room = lots.push([]) === 1 ? FIRST_FETCH : LATER_FETCH;
    room -= cost;
    lots.at(-1)?.push({ number: index + 1, rowsBefore, rowCount, chunks, unpackedSize });
    rowsBefore += rowCount;
  }
  return lots;
}

function chunkOf(chunk: ColumnChunk, leaf: Leaf, dataEnd: number): Chunk {
  const column = leaf.path[0]?.name;
  if (chunk.crypto_metadata) throw encrypted(column);
  if (chunk.file_path)
    throw new RowError(`its data is in another file, ${chunk.file_path}; read the data files themselves`, { column });
  try {
    const metadata = chunk.meta_data;
    ensure(metadata && metadata.type === leaf.element.type, 'a column does not match the schema');
    // Writers differ in which of the two offsets is that of the dictionary, and some give 0 for none.
    const offsets = [metadata.dictionary_page_offset, metadata.data_page_offset].map(Number);
    const start = Math.min(...offsets.filter((offset) => offset > 0));
    const end = start + Number(metadata.total_compressed_size);
    ensure(start >= MAGIC.length && end > start && end <= dataEnd, 'a column lies outside the data');
    ensure(metadata.total_uncompressed_size >= 0n, 'a column has no size');
    return { start, end, leaf, metadata };
  } catch (error) {
    throw asDamage(error, 'its footer');
  }
}
