// hyparquet-writer's pages have no checksum, without which a damaged value reads as another value.
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { crc32 } from 'node:zlib';
import type { Codec } from './codecs.js';
import type { Leaf } from './fields.js';
import { writeRuns } from './run-lengths.js';

type PageHeader = Parameters<typeof writePageHeader>[1];

/** Whole rows of a leaf column. There are no values for nulls. */
export interface PageContent {
  definitions: Int32Array;
  repetitions: Int32Array;
  /** In the PLAIN encoding, or their positions in a dictionary of some size. */
  values: Uint8Array | { positions: Int32Array; among: number };
}

/** A compressed page with its header. */
export interface EncodedPage {
  bytes: Uint8Array;
  unpackedSize: number;
}

export const dictionaryPage = (plain: Uint8Array, count: number, codec: Codec): EncodedPage =>
  pack(plain, codec, { type: 'DICTIONARY_PAGE', dictionary_page_header: { num_values: count, encoding: 'PLAIN' } });

export function dataPage({ definitions, repetitions, values }: PageContent, leaf: Leaf, codec: Codec): EncodedPage {
  const parts = [...levels(repetitions, leaf.repetition), ...levels(definitions, leaf.definition)];
  const isPlain = values instanceof Uint8Array;
  if (isPlain) parts.push(values);
  else {
    const width = bitWidth(Math.max(1, values.among - 1));
    parts.push(Uint8Array.of(width), writeRuns(values.positions, width));
  }
  return pack(Buffer.concat(parts), codec, {
    type: 'DATA_PAGE',
    data_page_header: {
      num_values: definitions.length,
      encoding: isPlain ? 'PLAIN' : 'RLE_DICTIONARY',
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    },
  });
}

function pack(body: Uint8Array, codec: Codec, header: Omit<PageHeader, `${string}_page_size`>): EncodedPage {
  const packed = codec.compress(body);
  const head = new ByteWriter(64);
  writePageHeader(head, {
    ...header,
    uncompressed_page_size: body.length,
    compressed_page_size: packed.length,
    crc: crc32(packed) | 0,
  });
  return { bytes: Buffer.concat([head.getBytes(), packed]), unpackedSize: head.offset + body.length };
}

const bitWidth = (highest: number): number => 32 - Math.clz32(highest);

/** A page has no levels of a kind whose highest is 0. */
function levels(all: Int32Array, highest: number): Uint8Array[] {
  if (highest === 0) return [];
  const runs = writeRuns(all, bitWidth(highest));
  const length = Buffer.allocUnsafe(4);
  length.writeUInt32LE(runs.length);
  return [length, runs];
}
