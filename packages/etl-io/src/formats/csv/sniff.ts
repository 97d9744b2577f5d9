import { shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { headerIndex, isEmpty, isNumeric, isSpaced, SAMPLE_RECORDS, type TableRecord } from '../../table/heuristics.js';
import { DELIMITERS, type Dialect, dialectOf } from './dialect.js';
import { CsvParser } from './parser.js';

/** The characters from which a dialect is told. It is a fixed count, so that chunking cannot change the answer. */
export const SAMPLE_LENGTH = 32 * 1024;

interface Fit {
  delimiter: string;
  /** The cells of the header, or of the first record. */
  names: readonly unknown[];
  headerAt: number;
  width: number;
  /** The share of the records that are as wide as the header. */
  agreement: number;
  /** The header reads like a sentence with these marks in it. */
  isSpaced: boolean;
  /** The width of most records. */
  usualWidth: number;
  hasBadQuotes: boolean;
  /** The count of records, and of those that are not as wide as most. */
  records: number;
  strays: number;
  /** It is a comma that always stands between digits or before a space, as in numbers, dates and sentences. */
  isWithinValues: boolean;
}

/** The dialect of a file that starts with `sample`. `declared` is what its `sep=` line says. */
export function sniff(sample: string, usual: string, declared: string | undefined, context: ReadContext): Dialect {
  const { options } = context;
  const dialect = { ...dialectOf(options, declared ?? usual), comment: options.comment };
  dialect.delimiter = options.delimiter ?? declared ?? bestDelimiter(sample, dialect, context);
  if (hasPlainQuotes(sample, dialect, context)) {
    context.warn('its quotes do not enclose values, and are read as plain text; quote (--quote) sets this');
    dialect.quote = dialect.escape = '';
  }
  if (options.trim !== undefined) return { ...dialect, trim: options.trim ? 'all' : 'nothing' };
  if (!hasSpacedSeparators(sample, dialect)) return dialect;
  context.warn('a space follows every separator, and is not read as data; trim: false (--no-trim) keeps it');
  return { ...dialect, trim: 'separator' };
}

/** Many TSV files have no quoting at all, so a value may start with a quote. */
function hasPlainQuotes(sample: string, dialect: Dialect, context: ReadContext): boolean {
  const { quote, escape } = context.options;
  if (dialect.delimiter !== '\t' || (quote ?? escape) !== undefined || sample.includes('\\"')) return false;
  if (!fitOf(sample, dialect, context).hasBadQuotes) return false;
  const plain = fitOf(sample, { ...dialect, quote: '', escape: '' }, context);
  return plain.width > 1 && plain.agreement === 1;
}

/** Where a semicolon separates, a spreadsheet saves one column of `1,50` or `Doe, Jane` with no quotes. */
function isOneColumn(sample: string): boolean {
  const [first = '', ...lines] = sample.split(/[\r\n]+/, SAMPLE_RECORDS);
  const withCommas = lines.filter((line) => line.includes(',') && !line.startsWith('"'));
  const isOneValue = (line: string): boolean => !/,(?! )/.test(line) || (isNumeric(line) && !/,.*[,.]/.test(line));
  return !first.includes(',') && !sample.includes(';') && withCommas.length > 0 && withCommas.every(isOneValue);
}

function bestDelimiter(sample: string, dialect: Dialect, context: ReadContext): string {
  const usual = dialect.delimiter;
  const hasHeader = (context.options.header ?? true) === true;
  const all = DELIMITERS.filter((delimiter) => sample.includes(delimiter)).map((delimiter) =>
    fitOf(sample, { ...dialect, delimiter }, context),
  );
  // With no header, the first record is as likely as any other to be the stray one.
  const fits = all.filter((fit) => fit.width > 1 || (!hasHeader && isRegular(fit)));
  // Commas are the likeliest to be part of values, so they lose a tie.
  const [closest, second] = fits.sort(
    (a, b) =>
      b.agreement - a.agreement ||
      (usual === ',' ? 0 : Number(b.delimiter === usual) - Number(a.delimiter === usual)) ||
      Number(a.isSpaced) - Number(b.isSpaced) ||
      (hasHeader ? b.width - a.width : 0) ||
      Number(a.delimiter === ',') - Number(b.delimiter === ','),
  );
  const best = fits.find((fit) => closest && outweighs(fit, closest)) ?? closest;
  if (!best) {
    if (usual !== ',' || !hasHeader || !isOneColumn(sample)) return usual;
    context.warn('it is read as one column whose values hold commas; delimiter (--delimiter) sets this');
    return ';';
  }
  const rival =
    second?.agreement === best.agreement && second !== best ? second : rivalOf(best, all, sample, dialect, context);
  if (rival || (usual !== ',' && best.delimiter !== usual)) {
    const doubt = rival ? `, though ${shown(rival.delimiter)} is in nearly every line too` : '';
    context.warn(`${shown(best.delimiter)} is taken as the separator${doubt}; delimiter (--delimiter) sets this`);
  }
  return best.delimiter;
}

/** Another separator that nearly every line has outside quotes. A header with no comma shows that those of numbers are none. */
function rivalOf(
  best: Fit,
  all: readonly Fit[],
  sample: string,
  dialect: Dialect,
  context: ReadContext,
): Fit | undefined {
  const isExcused = ({ isWithinValues }: Fit): boolean =>
    isWithinValues &&
    (context.options.header ?? true) === true &&
    !best.names.some((name) => String(name).includes(','));
  const others = all.filter((fit) => fit !== best && isRegular(fit) && !isExcused(fit));
  const bare = others.length > 0 ? outsideQuotes(sample, dialect.quote).replaceAll(dialect.quote, '') : '';
  return others.find(({ delimiter }) => isRegular(fitOf(bare, { ...dialect, delimiter }, context)));
}

const outsideQuotes = (sample: string, quote: string): string =>
  quote === ''
    ? sample
    : sample
        .split(quote)
        .filter((_, index) => index % 2 === 0)
        .join(quote);

/** It splits nearly every record alike. In a short file, one that differs is no sign against it. */
const isRegular = ({ records, strays, usualWidth }: Fit): boolean =>
  usualWidth > 1 && strays <= (records > 2 ? Math.max(1, records / 10) : 0);

/** A separator that a stray row or two keep from fitting still wins over one that only cuts values apart. */
function outweighs(fit: Fit, closest: Fit): boolean {
  if (fit.agreement === closest.agreement || !isRegular(fit) || fit.isWithinValues) return false;
  if (fit.headerAt > closest.headerAt) return false;
  return closest.isWithinValues && fit.usualWidth >= closest.usualWidth;
}

function fitOf(sample: string, dialect: Dialect, context: ReadContext): Fit {
  const records: TableRecord[] = [];
  let broken = 0;
  let followsBlank = false;
  const parser = new CsvParser(
    dialect,
    { ...context.limits, columns: Infinity, recordSize: Infinity },
    {
      record(cells, line) {
        if (records.length < SAMPLE_RECORDS)
          records.push({ cells: cells.strings().slice(0, cells.count), line, followsBlank });
        followsBlank = false;
      },
      blank: () => (followsBlank = true),
      broken: () => (broken += records.length < SAMPLE_RECORDS ? 1 : 0),
    },
  );
  parser.push(sample);
  const isCutInHeader = sample.length >= SAMPLE_LENGTH && records.length === 0;
  if (isCutInHeader && sample.split(dialect.quote).length % 2 === 0) parser.push(dialect.quote);
  if (sample.length < SAMPLE_LENGTH || isCutInHeader) parser.end();
  const { header = true, headerRows = 1, skipLines, skipFooter = 0 } = context.options;
  if (sample.length < SAMPLE_LENGTH && records.length < SAMPLE_RECORDS)
    records.splice(Math.max(1, records.length - skipFooter));
  const headerAt = Math.max(headerRows - 1, header === true && skipLines === undefined ? headerIndex(records) : 0);
  const names = records[headerAt]?.cells ?? [];
  const width = names.length;
  const fitting = records.filter(({ cells }) => cells.length >= width && cells.slice(width).every(isEmpty));
  const agreement = fitting.length / (records.length + broken);
  const countOf = (wanted: number): number => records.filter(({ cells }) => cells.length === wanted).length;
  const [usualWidth = 0] = [...new Set(records.map(({ cells }) => cells.length))].sort(
    (a, b) => countOf(b) - countOf(a),
  );
  return {
    ...{
      delimiter: dialect.delimiter,
      width,
      usualWidth,
      agreement,
      isSpaced: isSpaced(names),
      hasBadQuotes: broken > 0,
    },
    names,
    headerAt,
    records: records.length + broken,
    strays: records.length + broken - countOf(usualWidth),
    isWithinValues: dialect.delimiter === ',' && !/(?<!\d),(?! )|,(?![\d ])/.test(sample),
  };
}

function hasSpacedSeparators(sample: string, { delimiter, quote }: Dialect): boolean {
  const bareValues = outsideQuotes(sample, quote)
    .split(delimiter)
    .slice(1)
    .map((text) => text.split(/[\r\n]/, 1).join())
    .filter((value) => value.replaceAll(quote, '').trim() !== '');
  return !delimiter.endsWith(' ') && bareValues.length > 0 && bareValues.every((value) => value.startsWith(' '));
}
