import { isUtf8 } from 'node:buffer';
import { RowError } from '../../contract/errors.js';

export const BLOCK = 512;
const [CHECKSUM, CHECKSUM_END] = [148, 156];

export interface Header {
  name: string;
  size: number;
  /** The letter or digit that tells a file from a folder, a link and so on. */
  type: string;
}

export const damagedTar = (reason: string): RowError => new RowError(`the tar is damaged or cut short: ${reason}`);

/** Gives nothing for a block that is no header. */
export function parseHeader(block: Buffer): Header | undefined {
  if (block.length < BLOCK) return undefined;
  let [unsigned, signed] = [0, 0];
  for (let at = 0; at < BLOCK; at++) {
    const byte = at >= CHECKSUM && at < CHECKSUM_END ? 0x20 : (block[at] as number);
    unsigned += byte;
    signed += (byte << 24) >> 24;
  }
  const size = numberIn(block.subarray(124, 136));
  if (![unsigned, signed].includes(numberIn(block.subarray(CHECKSUM, CHECKSUM_END))) || !Number.isSafeInteger(size))
    return undefined;
  // GNU's own format has other fields where ustar has the start of a long name.
  const folder = block.toString('latin1', 257, 263) === 'ustar\0' ? textIn(block.subarray(345, 500)) : '';
  const name = textIn(block.subarray(0, 100));
  return { name: folder ? `${folder}/${name}` : name, size, type: textIn(block.subarray(156, 157)) || '0' };
}

export function textIn(field: Buffer): string {
  const bytes = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** Octal, or for 8 GiB and more binary. */
function numberIn(field: Buffer): number {
  if (field[0] === 0x80) return field.subarray(1).reduce((value, byte) => value * 256 + byte, 0);
  return Number(`0o0${textIn(field).trim()}`);
}

/** What pax records, each `LENGTH KEY=VALUE\n`, say of the next entry. */
export function parsePax(records: Buffer): Partial<Header> {
  const values = new Map<string, string>();
  for (let at = 0, end; at < records.length && records[at] !== 0; at = end) {
    const [space, equals] = [records.indexOf(' ', at), records.indexOf('=', at)];
    end = at + Number(records.toString('latin1', at, space));
    if (!(at < space && space < equals && equals < end && records[end - 1] === 0x0a))
      throw damagedTar('a pax header cannot be read');
    values.set(records.toString('latin1', space + 1, equals), textIn(records.subarray(equals + 1, end - 1)));
  }
  const [name, size] = [values.get('GNU.sparse.name') ?? values.get('path'), values.get('size')];
  if (size && !/^\d{1,15}$/.test(size)) throw damagedTar('a pax header has a wrong size');
  const isSparse = [...values.keys()].some((key) => key.startsWith('GNU.sparse.'));
  return { ...(name && { name }), ...(size && { size: Number(size) }), ...(isSparse && { type: 'S' }) };
}
