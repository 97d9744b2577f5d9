import { collect } from '#support/files';
import { readRows, writeRows } from '@crossmount/etl-io';
import { FilesystemTable, memoryFilesystem } from '@crossmount/filesystem';
import { limitsOf } from '../../../src/contract/limits.js';
import { openArchive } from '../../../src/packing/zip/archive.js';
import { pack } from '../../../src/packing/zip/pack.js';
import { unpack } from '../../../src/packing/zip/unpack.js';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const joined = async (chunks) => Buffer.concat(await collect(chunks));

export const seekable = (bytes) => ({
  size: bytes.length,
  read: async (offset, length) => bytes.subarray(offset, offset + length),
  async *chunks(offset, length) {
    const end = Math.min(offset + length, bytes.length);
    for (let at = offset; at < end; at += 5000) yield bytes.subarray(at, Math.min(at + 5000, end));
  },
});

export const zipOf = (files) =>
  joined(pack(Object.entries(files).map(([name, content]) => ({ name, content: () => [content] }))));

export async function unzipped(bytes) {
  const archive = await openArchive(seekable(bytes), limitsOf());
  const files = {};
  for (const entry of archive.entries) files[entry.name] = (await joined(unpack(archive, entry))).toString();
  return files;
}

export const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
export const row = (...cells) => `<row>${cells.join('')}</row>`;
/** A column called `a` with these cells. */
export const column = (...cells) => [text('a'), ...cells].map((cell) => row(cell)).join('');

export const links = (...all) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all
    .map(([kind, target], index) => `<Relationship Id="r${index}" Type="${LINKS}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** The parts of a workbook, sheets first. Style N has the Nth of `formats`, which is a code or a built-in id. */
export function partsOf({
  rows = '',
  after = '',
  sheets = [{ name: 'Data', rows, after }],
  strings = [],
  formats = [],
  settings = '',
}) {
  const codes = formats.map((code, index) =>
    typeof code === 'string'
      ? `<numFmt numFmtId="${164 + index}" formatCode="${code.replaceAll('"', '&quot;')}"/>`
      : '',
  );
  const styles = formats.map((code, index) => `<xf numFmtId="${typeof code === 'string' ? 164 + index : code}"/>`);
  const tabs = sheets.map(
    ({ name, state = 'visible' }, index) =>
      `<sheet name="${name}" state="${state}" sheetId="${index + 1}" r:id="r${index}"/>`,
  );
  return {
    ...Object.fromEntries(
      sheets.map(({ rows, after = '' }, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet xmlns="${MAIN}"><dimension ref="A1"/>${rows ? `<sheetData>${rows}</sheetData>` : '<sheetData/>'}${after}</worksheet>`,
      ]),
    ),
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((item) => `<si>${item}</si>`).join('')}</sst>`,
    'xl/styles.xml':
      `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
      `<cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs>` +
      '<dxfs><dxf><numFmt numFmtId="164" formatCode="0.0"/></dxf></dxfs></styleSheet>',
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}">${settings}<sheets>${tabs.join('')}</sheets><calcPr calcId="1"/></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      ...sheets.map((_, index) => ['worksheet', `/xl/worksheets/sheet${index + 1}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ),
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    '[Content_Types].xml': '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
  };
}

export const changed = (parts, change) =>
  Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, change(xml, name)]));

/** As a strict workbook whose elements all have a prefix. */
export const strictAndPrefixed = (parts) =>
  changed(parts, (xml) =>
    xml
      .replace(/<\/?/g, '$&x:')
      .replace(' xmlns=', ' xmlns:x=')
      .replaceAll(MAIN, 'http://purl.oclc.org/ooxml/spreadsheetml/main')
      .replaceAll(LINKS, 'http://purl.oclc.org/ooxml/officeDocument/relationships'),
  );

/** A workbook in memory, with the warnings that its reads and writes have given. */
export async function book(content) {
  const table = new FilesystemTable().mount('memory', memoryFilesystem());
  const uri = 'memory://book.xlsx';
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  if (content) await table.write(uri, content instanceof Uint8Array ? content : await zipOf(content));
  const bytes = async () => Buffer.from(await table.readFrom(uri).bytes());
  return {
    warnings,
    bytes,
    parts: async () => unzipped(await bytes()),
    exists: async () => (await table.status(uri)) !== null,
    read: (options) => readRows(table, uri, { onWarning, ...options }).toArray(),
    write: (rows, options) => writeRows(table, uri, rows, { onWarning, ...options }),
    append: (rows, options) => writeRows(table, uri, rows, { onWarning, saveMode: 'append', ...options }),
  };
}
