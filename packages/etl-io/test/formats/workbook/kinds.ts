import { decodeRows } from '@crossmount/etl-io';
import * as XLSX from '@e965/xlsx';
import { zipOf } from '../xlsx/workbooks.js';

/** What the library calls the kinds that have typed cells. */
export const KINDS = ['xlsx', 'biff8', 'xlsb', 'ods', 'xlml'];

/** A workbook as another program writes it. Each sheet is a list of rows. */
export function written(kind, sheets, { merges, hidden = [], names = [], date1904 = false, bookSST = false } = {}) {
  const workbook = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = XLSX.utils.aoa_to_sheet(structuredClone(rows));
    if (merges) sheet['!merges'] = merges.map((range) => XLSX.utils.decode_range(range));
    XLSX.utils.book_append_sheet(workbook, sheet, name);
  }
  const Sheets = Object.keys(sheets).map((name) => ({ name, Hidden: hidden.includes(name) ? 1 : 0 }));
  workbook.Workbook = { Sheets, Names: names, WBProps: { date1904 } };
  return XLSX.write(workbook, { type: 'buffer', bookType: kind, bookSST });
}

export async function read(bytes, options = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  return { rows: await decodeRows(await bytes, { format: 'xlsx', onWarning, ...options }).toArray(), warnings };
}

export const rowsOf = async (bytes, options) => (await read(bytes, options)).rows;

export const words = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);

export function record(id, ...pieces) {
  const body = Buffer.concat(pieces.map((piece) => Buffer.from(piece, 'latin1')));
  return Buffer.concat([words(id, body.length), body]);
}

/** The records of an .xls with one sheet. */
export function biff({ version = 0x600, globals = [], cells = [] }) {
  const name = version === 0x600 ? '\x01\0S' : '\x01S';
  const head = (position) =>
    Buffer.concat([
      record(0x809, words(version, 5, 0, 0)),
      ...globals,
      record(0x85, words(position, position >> 16, 0), name),
      record(0x0a),
    ]);
  return Buffer.concat([head(head(0).length), record(0x809, words(version, 0x10, 0, 0)), ...cells, record(0x0a)]);
}

export function compound(streams) {
  const container = XLSX.CFB.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams)) XLSX.CFB.utils.cfb_add(container, `/${name}`, bytes);
  return XLSX.CFB.write(container, { type: 'buffer' });
}

/** An .ods with these rows. Prefixes are left out, as the reader passes over them. */
export const ods = (rows, styles = '', more = {}) =>
  zipOf({
    'content.xml': `<document-content>${styles}<body><spreadsheet><table name="S">${rows}</table></spreadsheet></body></document-content>`,
    ...more,
  });
