// hyparquet-writer cannot write back all that a footer holds: it drops fields, and rounds the statistics that hyparquet
// decoded. So row groups are spliced into a footer's Thrift bytes, and the rest of those is left as it is.
import type { DataReader, KeyValue, RowGroup, SchemaElement } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { deserializeTCompactProtocol, readVarInt, readZigZagBigInt } from 'hyparquet/src/thrift.js';
import { ensure } from './damage.js';

export const MAGIC = 'PAR1';

/** The headers of fields that each have the next id, and of a list whose length follows. */
const NEXT = { i32: 0x15, i64: 0x16, list: 0x19 };
const LONG_LIST_OF_STRUCTS = 0xfc;
const STATISTIC_BYTES = 64;

export function readerOf(bytes: Uint8Array): DataReader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** A footer without the length and the magic word that follow it. */
export function encodeFooter(schema: SchemaElement[], groups: RowGroup[], entries?: KeyValue[]): Uint8Array {
  const writer = new ByteWriter();
  const metadata = {
    version: 2,
    schema,
    num_rows: groups.reduce((count, group) => count + group.num_rows, 0n),
    row_groups: groups,
    key_value_metadata: entries,
    created_by: 'crossmount version 1.0.0 (build hyparquet-writer)',
    metadata_length: 0,
  };
  // hyparquet-writer has the types of an earlier hyparquet.
  writeMetadata(writer, metadata as Parameters<typeof writeMetadata>[1], STATISTIC_BYTES);
  return writer.getBytes().subarray(0, -4);
}

/** The end of a file: `footer`, with the row groups of `added` after its own. */
export function fileEnd(footer: Uint8Array, added?: Uint8Array): Uint8Array {
  const parts = [footer, added].filter((bytes) => bytes !== undefined).map(takeApart);
  const [{ before, after }] = parts as [Parts];
  const writer = new ByteWriter();
  writer.appendBytes(before);
  writer.appendUint8(NEXT.i64);
  writer.appendZigZag(parts.reduce((count, part) => count + part.rowCount, 0n));
  writer.appendUint8(NEXT.list);
  writer.appendUint8(LONG_LIST_OF_STRUCTS);
  writer.appendVarInt(parts.reduce((count, part) => count + part.groupCount, 0));
  for (const part of parts) writer.appendBytes(part.groups);
  writer.appendBytes(after);
  writer.appendUint32(writer.offset);
  writer.appendBytes(Buffer.from(MAGIC));
  return writer.getBytes();
}

/** The names of the schema's elements. hyparquet's own lack a leading U+FEFF. */
export function elementNames(footer: Uint8Array): string[] {
  const names: string[] = [];
  readSchema(readerOf(footer), (element) => names.push(Buffer.from(element.field_4 as Uint8Array).toString()));
  return names;
}

interface Parts {
  before: Uint8Array;
  rowCount: bigint;
  groupCount: number;
  groups: Uint8Array;
  after: Uint8Array;
}

function takeApart(footer: Uint8Array): Parts {
  const reader = readerOf(footer);
  readSchema(reader);
  const before = footer.subarray(0, reader.offset);
  enterField(reader, NEXT.i64);
  const rowCount = readZigZagBigInt(reader);
  const groupCount = enterList(reader);
  const start = reader.offset;
  for (let index = 0; index < groupCount; index++) deserializeTCompactProtocol(reader);
  const [groups, after] = [footer.subarray(start, reader.offset), footer.subarray(reader.offset)];
  return { before, rowCount, groupCount, groups, after };
}

function readSchema(reader: DataReader, onElement?: (element: Record<`field_${number}`, unknown>) => void): void {
  enterField(reader, NEXT.i32);
  readVarInt(reader);
  for (let left = enterList(reader); left > 0; left--) {
    const element = deserializeTCompactProtocol(reader);
    onElement?.(element);
  }
}

function enterField(reader: DataReader, header: number): void {
  ensure(reader.view.getUint8(reader.offset++) === header, 'a field is missing');
}

function enterList(reader: DataReader): number {
  enterField(reader, NEXT.list);
  const length = reader.view.getUint8(reader.offset++) >> 4;
  return length === 15 ? readVarInt(reader) : length;
}
