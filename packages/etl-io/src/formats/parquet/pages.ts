import type { ColumnMetaData, CompressionCodec, Compressors, Encoding, PageHeader } from 'hyparquet';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { brotliDecompressSync, crc32, gunzipSync } from 'node:zlib';
import { RowError } from '../../contract/errors.js';
import { type Limits, pastLimit, requireExpansion } from '../../contract/limits.js';
import { asBuffer } from '../../support/bytes.js';
import { ensure } from './damage.js';
import type { Decoder } from './decode-value.js';
import type { Leaf } from './fields.js';
import { readerOf } from './footer-bytes.js';
import { dictionaryValues, pageValues, type Values, type ValueSource } from './page-values.js';
import { readRuns } from './run-lengths.js';

/** A stretch of a leaf column. It has no levels of a kind whose highest is 0. */
export interface Page {
  count: number;
  definitions?: Uint32Array;
  repetitions?: Uint32Array;
  values: Values;
}

// Node's own decoders are faster and stop at the promised size. Snappy is left to hyparquet, since the WebAssembly one
// in hyparquet-compressors does not check that it filled its output.
const CODECS: Compressors = {
  GZIP: (input, maxOutputLength) => gunzipSync(input, { maxOutputLength }),
  BROTLI: (input, maxOutputLength) => brotliDecompressSync(input, { maxOutputLength }),
  ZSTD: (input) => decompressZstd(input),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** The data pages of a column chunk, each unpacked when it is reached. hyparquet would decode the chunk whole. */
export function* pagesOf(
  chunk: Buffer,
  { codec, num_values: total }: ColumnMetaData,
  leaf: Leaf,
  decoder: Decoder,
  limits: Limits,
): Generator<Page, void> {
  const reader = readerOf(chunk);
  const source: ValueSource = { element: leaf.element, decoder };
  for (let left = Number(total); left > 0;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    const packed = chunk.subarray(reader.offset, (reader.offset += packedSize));
    ensure(packed.length === packedSize && size >= 0, 'a page ends after its column');
    ensure(header.crc === undefined || header.crc >>> 0 === crc32(packed), 'a page fails its checksum');
    if (size > limits.blockSize) throw pastLimit('blockSize', `a page takes ${size} bytes`);
    requireExpansion(limits, packedSize, size);

    if (header.type === 'DICTIONARY_PAGE') {
      const count = header.dictionary_page_header?.num_values ?? -1;
      source.dictionary = dictionaryValues(unpack(packed, size, codec), count, source);
    } else if (header.type !== 'INDEX_PAGE') {
      const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? -1;
      ensure(count >= 0 && count <= left, 'a page has more values than its column');
      if (count * 8 > limits.blockSize) throw pastLimit('blockSize', `a page has ${count} values of 8 bytes`);
      left -= count;
      if (count > 0) yield decode(sectionsOf(packed, header, codec, leaf), count, leaf, source);
    }
  }
}

interface Sections {
  repetitions: Buffer;
  definitions: Buffer;
  values: Buffer;
  encoding: Encoding;
}

function sectionsOf(packed: Buffer, header: PageHeader, codec: CompressionCodec, leaf: Leaf): Sections {
  const { data_page_header: v1, data_page_header_v2: v2, uncompressed_page_size: size } = header;
  if (v2) {
    const middle = v2.repetition_levels_byte_length;
    const end = middle + v2.definition_levels_byte_length;
    ensure(middle >= 0 && end >= middle && end <= size, 'levels end after their page');
    return {
      repetitions: packed.subarray(0, middle),
      definitions: packed.subarray(middle, end),
      values: unpack(packed.subarray(end), size - end, v2.is_compressed ? codec : 'UNCOMPRESSED'),
      encoding: v2.encoding,
    };
  }
  ensure(v1, 'a page has no header');
  let rest = unpack(packed, size, codec);
  const levels = (highest: number, encoding: Encoding): Buffer => {
    if (highest === 0) return rest.subarray(0, 0);
    if (encoding === 'BIT_PACKED') throw obsolete('BIT_PACKED levels');
    const end = 4 + rest.readUInt32LE(0);
    const section = rest.subarray(4, end);
    rest = rest.subarray(end);
    return section;
  };
  const repetitions = levels(leaf.repetition, v1.repetition_level_encoding);
  const definitions = levels(leaf.definition, v1.definition_level_encoding);
  return { repetitions, definitions, values: rest, encoding: v1.encoding };
}

function decode(sections: Sections, count: number, leaf: Leaf, source: ValueSource): Page {
  const levels = (bytes: Buffer, highest: number): Uint32Array | undefined =>
    highest === 0 ? undefined : readRuns(bytes, 32 - Math.clz32(highest), count);
  const definitions = levels(sections.definitions, leaf.definition);
  const repetitions = levels(sections.repetitions, leaf.repetition);
  let present = count;
  for (let index = 0; definitions && index < count; index++) {
    const level = definitions[index] as number;
    ensure(level <= leaf.definition, 'a level is too high');
    if (level < leaf.definition) present--;
  }
  return { count, definitions, repetitions, values: pageValues(sections.values, sections.encoding, present, source) };
}

function unpack(packed: Buffer, size: number, codec: CompressionCodec): Buffer {
  if (codec === 'LZO') throw obsolete('LZO compression');
  // Some writers store nothing at all for a page of nulls, which no codec takes.
  return size === 0 ? packed.subarray(0, 0) : asBuffer(decompressPage(packed, size, codec, CODECS));
}

const obsolete = (feature: string): RowError =>
  new RowError(`Parquet with ${feature} cannot be read; write the file again with a current tool's defaults`);
