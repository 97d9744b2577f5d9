import { parquetHeader } from 'hyparquet/src/column.js';
import { crc32 } from 'node:zlib';
import { shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { SeekableInput } from '../../contract/input.js';
import type { Column } from '../../contract/schema.js';
import { asBuffer } from '../../support/bytes.js';
import { asDamage, ensure } from './damage.js';
import { type Field, toldColumn } from './fields.js';
import { readerOf } from './footer-bytes.js';
import { readFooter } from './footer.js';
import { keptOf } from './kept.js';
import { type Chunk, planReading } from './read-plan.js';

/** Holds the fields of a page's header up to its checksum. */
const HEADER_START = 20;
/** In Thrift's compact form, the next field in turn as a 32-bit integer. */
const NEXT_INTEGER = 0x15;

/** What a Parquet file's footer says, for a program that decodes the pages itself. */
export interface ParquetOutline {
  columns: Column[];
  /** Whether these columns are flat, and have types that every reader takes alike. */
  isUsual(wants: (column: string) => boolean): boolean;
  /** Refuses these columns if one lies outside the file, or a page fails its checksum. */
  verify(wants: (column: string) => boolean): Promise<void>;
}

export async function readOutline(file: SeekableInput, context: ReadContext): Promise<ParquetOutline> {
  const footer = await readFooter(file, context);
  const fieldsFor = (wants: (column: string) => boolean): Field[] => footer.fields.filter(({ name }) => wants(name));
  return {
    columns: footer.fields.map((field) => toldColumn(field, context)),
    isUsual: (wants) => fieldsFor(wants).every((field) => isUsual(field, context)),
    async verify(wants) {
      for (const { chunks, number } of planReading(footer, fieldsFor(wants), context.limits).flat())
        await Promise.all(chunks.map((chunk) => verifyChunk(file, chunk, number)));
    },
  };
}

function isUsual(field: Field, { options }: ReadContext): boolean {
  if (field.kind !== 'leaf' || keptOf(field.type).storage) return false;
  const { scalar, element } = field;
  if (scalar.kind === 'timestamp') return scalar.isUtc ? scalar.digits <= 6 : options.timeZone === undefined;
  if (scalar.kind === 'time') return scalar.digits <= 6;
  if (scalar.kind === 'decimal') return scalar.precision <= 38;
  if (scalar.kind === 'string') return element.type === 'BYTE_ARRAY';
  return !['json', 'variant', 'null'].includes(scalar.kind);
}

async function verifyChunk(file: SeekableInput, { start, end, leaf }: Chunk, group: number): Promise<void> {
  if (!hasChecksum(await file.read(start, HEADER_START))) return;
  const bytes = asBuffer(await file.read(start, end - start));
  try {
    for (const reader = readerOf(bytes); reader.offset < bytes.length;) {
      const { compressed_page_size: size, crc } = parquetHeader(reader);
      const packed = bytes.subarray(reader.offset, (reader.offset += size));
      ensure(packed.length === size, 'a page ends after its column');
      ensure(crc === undefined || crc >>> 0 === crc32(packed), 'a page fails its checksum');
    }
  } catch (error) {
    throw asDamage(error, `column ${shown(leaf.name)} of row group ${group}`);
  }
}

/** A header starts with the page's type and its two sizes, and the checksum is the fourth field. */
function hasChecksum(header: Uint8Array): boolean {
  let at = 0;
  for (let field = 0; field < 3; field++, at++) for (at++; (header[at] ?? 0) >= 0x80;) at++;
  return header[at] === NEXT_INTEGER;
}
