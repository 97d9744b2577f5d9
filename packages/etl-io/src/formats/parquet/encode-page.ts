// hyparquet-writer's pages have no checksum, without which a damaged value reads as another value.
import type { ParquetType } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { writePlain } from 'hyparquet-writer/src/plain.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { crc32 } from 'node:zlib';
import { decimalWidth } from './elements.js';
import type { Stored } from './encode-value.js';
import type { Leaf } from './fields.js';

type PageHeader = Parameters<typeof writePageHeader>[1];

/** Whole rows of a leaf column. There are no levels of a kind whose highest is 0, and no values for nulls. */
export interface PageContent {
  count: number;
  definitions: number[];
  repetitions: number[];
  values: Stored[];
}

/** A page with its header, compressed with Snappy. */
export interface EncodedPage {
  bytes: Uint8Array;
  unpackedSize: number;
}

export function dictionaryPage(values: Stored[], leaf: Leaf): EncodedPage {
  const body = new ByteWriter();
  appendPlain(body, values, leaf);
  return pack(body, {
    type: 'DICTIONARY_PAGE',
    dictionary_page_header: { num_values: values.length, encoding: 'PLAIN' },
  });
}

/** `positions` are those of the values in the dictionary, if the page uses it. */
export function dataPage(content: PageContent, positions: number[] | undefined, leaf: Leaf): EncodedPage {
  const body = new ByteWriter();
  appendLevels(body, content.repetitions, leaf.repetition);
  appendLevels(body, content.definitions, leaf.definition);
  if (positions) {
    const width = bitWidth(positions.reduce((highest, position) => Math.max(highest, position), 1));
    body.appendUint8(width);
    writeRleBitPackedHybrid(body, positions, width);
  } else appendPlain(body, content.values, leaf);
  return pack(body, {
    type: 'DATA_PAGE',
    data_page_header: {
      num_values: content.count,
      encoding: positions ? 'RLE_DICTIONARY' : 'PLAIN',
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    },
  });
}

function pack(body: ByteWriter, header: Omit<PageHeader, `${string}_page_size`>): EncodedPage {
  const packed = snappyCompress(body.getBytes());
  const head = new ByteWriter();
  writePageHeader(head, {
    ...header,
    uncompressed_page_size: body.offset,
    compressed_page_size: packed.length,
    crc: crc32(packed) | 0,
  });
  return { bytes: Buffer.concat([head.getBytes(), packed]), unpackedSize: head.offset + body.offset };
}

const bitWidth = (highest: number): number => 32 - Math.clz32(highest);

function appendLevels(body: ByteWriter, levels: number[], highest: number): void {
  if (highest === 0) return;
  const start = body.offset;
  body.appendUint32(0);
  const length = writeRleBitPackedHybrid(body, levels, bitWidth(highest));
  body.view.setUint32(start, length, true);
}

function appendPlain(body: ByteWriter, values: Stored[], leaf: Leaf): void {
  const { type, type_length } = leaf.element;
  if (typeof values[0] !== 'string') return writePlain(body, physical(values, leaf), type as ParquetType, type_length);
  // hyparquet-writer would make an encoder and an array for each text.
  const texts = values as string[];
  const bytes = Buffer.allocUnsafe(texts.reduce((size, text) => size + 4 + 3 * text.length, 0));
  let end = 0;
  for (const text of texts) {
    const length = bytes.write(text, end + 4);
    end = bytes.writeUInt32LE(length, end) + length;
  }
  body.appendBytes(bytes.subarray(0, end));
}

/** The values as their physical type has them: decimals may be bytes, and unsigned 32-bit numbers wrap around. */
function physical(values: Stored[], { scalar, element }: Leaf): Stored[] {
  if (element.type === 'INT32') return values.map((value) => Number(value) | 0);
  if (scalar.kind !== 'decimal' || element.type === 'INT64') return values;
  const width = element.type === 'BYTE_ARRAY' ? decimalWidth(scalar.precision) : (element.type_length ?? 0);
  const twosComplement = (value: Stored): string => BigInt.asUintN(width * 8, value as bigint).toString(16);
  const bytes = Buffer.from(values.map((value) => twosComplement(value).padStart(width * 2, '0')).join(''), 'hex');
  return values.map((_, index) => bytes.subarray(index * width, (index + 1) * width));
}
