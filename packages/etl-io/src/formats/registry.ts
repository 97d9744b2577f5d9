import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import type { Format } from '../contract/format.js';
import { namingOf, namingOfOption } from '../packing/naming.js';

type Read = NonNullable<Format['read']>;
type Write = NonNullable<Format['write']>;

const reader = (load: () => Promise<Read>): Read =>
  async function* (input, context) {
    yield* (await load())(input, context);
  };

const writer = (load: () => Promise<Write>): Write =>
  async function* (batches, context) {
    yield* (await load())(batches, context);
  };

const TABLE_OPTIONS = ['header', 'headerRows', 'skipLines', 'skipFooter'];

const delimited = (name: string, extensions: string[], usual: string): Format => ({
  name,
  extensions,
  async *read(input, context) {
    yield* (await import('./csv/read.js')).readDelimited(input, context, usual);
  },
  async *write(batches, context) {
    yield* (await import('./csv/write.js')).writeDelimited(batches, context, usual);
  },
  readOptions: ['delimiter', 'quote', 'escape', ...TABLE_OPTIONS, 'comment', 'pad', 'excelText', 'trim', 'encoding'],
  writeOptions: [
    'delimiter',
    'quote',
    'escape',
    'header',
    'bom',
    'lineEnd',
    'escapeFormulas',
    'encoding',
    'decimalMark',
    'dateFormat',
    'timeZone',
  ],
  appends: 'tail',
});

const FORMATS: Format[] = [
  delimited('csv', ['csv'], ','),
  delimited('tsv', ['tsv', 'tab'], '\t'),
  {
    name: 'json',
    extensions: ['json'],
    read: reader(async () => (await import('./json/read.js')).readJsonDocument),
    write: writer(async () => (await import('./json/write.js')).writeJsonList),
    readOptions: ['pointer', 'encoding'],
    writeOptions: [],
    appends: 'whole',
  },
  {
    name: 'ndjson',
    extensions: ['ndjson', 'jsonl'],
    read: reader(async () => (await import('./json/read.js')).readJsonLines),
    write: writer(async () => (await import('./json/write.js')).writeJsonLines),
    readOptions: ['pointer', 'encoding'],
    writeOptions: ['lineEnd'],
    appends: 'tail',
  },
  {
    name: 'text',
    extensions: ['txt', 'log'],
    read: reader(async () => (await import('./lines/read.js')).readLines),
    write: writer(async () => (await import('./lines/write.js')).writeLines),
    readOptions: ['encoding'],
    writeOptions: ['lineEnd'],
    appends: 'tail',
  },
  {
    name: 'fixed-width',
    extensions: ['fwf', 'prn'],
    read: reader(async () => (await import('./fixed-width/read.js')).readFixedWidth),
    readOptions: ['widths', ...TABLE_OPTIONS, 'comment', 'trim', 'encoding'],
  },
  {
    name: 'xlsx',
    extensions: ['xlsx', 'xlsm', 'xls', 'xlsb', 'ods'],
    async *read(input, context) {
      yield* (await import('./workbook/read.js')).readWorkbook(input, context, (name) => findFormat('read', name, ''));
    },
    write: writer(async () => (await import('./xlsx/write.js')).writeXlsx),
    readOptions: ['sheet', 'sheetColumn', 'range', ...TABLE_OPTIONS, 'timeZone', 'encoding'],
    writeOptions: ['sheet', 'header', 'timeZone'],
    appends: 'whole',
  },
  {
    name: 'parquet',
    extensions: ['parquet'],
    read: reader(async () => (await import('./parquet/read.js')).readParquet),
    write: writer(async () => (await import('./parquet/write.js')).writeParquet),
    readOptions: ['timeZone'],
    writeOptions: ['timeZone', 'compression', 'rowGroupSize'],
    appends: 'whole',
  },
  {
    name: 'yaml',
    extensions: ['yaml', 'yml'],
    read: reader(async () => (await import('./yaml/read.js')).readYaml),
    readOptions: ['pointer', 'encoding'],
  },
  {
    name: 'front-matter',
    extensions: ['md', 'markdown', 'mdx'],
    read: reader(async () => (await import('./yaml/front-matter.js')).readFrontMatter),
    readOptions: ['encoding'],
  },
  {
    name: 'xml',
    extensions: ['xml'],
    read: reader(async () => (await import('./xml/read.js')).readXml),
    readOptions: ['record', 'encoding'],
  },
];

/**
 * Adds a format for this process. It overrides any earlier format with the same name or extension.
 *
 * @example
 * ```ts
 * registerFormat({ name: 'ids', extensions: ['ids'], write: idLines });
 * async function* idLines(batches: AsyncIterable<RowBatch>): AsyncIterable<string> {
 *   for await (const { rows } of batches) yield rows.map((row) => `${row.id}\n`).join('');
 * }
 * ```
 */
export function registerFormat(format: Format): void {
  if (!format.name || !(format.read ?? format.write)) throw invalid('a format needs a name, and read or write');
  FORMATS.unshift(format);
}

export const formatOfName = (fileName: string): Format | undefined =>
  FORMATS.find(({ extensions }) => extensions.includes(namingOf(fileName).extension));

export type FormatThatCan<Use extends 'read' | 'write'> = Format & Required<Pick<Format, Use>>;

/** The format that the option names, or else the one of the file's extension. */
export function findFormat<Use extends 'read' | 'write'>(
  use: Use,
  option: string | undefined,
  fileName: string,
): FormatThatCan<Use> {
  const { extension } = option === undefined ? namingOf(fileName) : namingOfOption(option);
  const format =
    FORMATS.find(({ name }) => option !== undefined && name.toLowerCase() === extension) ??
    FORMATS.find(({ extensions }) => extensions.includes(extension));
  if (format?.[use]) return format as FormatThatCan<Use>;
  const available = [...new Set(FORMATS.filter((each) => each[use]).map(({ name }) => name))].join(', ');
  const problem = format
    ? `${format.name} cannot be ${use === 'read' ? 'read' : 'written'}`
    : option === undefined
      ? 'its name does not show its format'
      : `there is no format ${shown(option)}`;
  throw invalid(`${problem}; set format (${use === 'read' ? '--from' : '--to'}) to one of ${available}`);
}
