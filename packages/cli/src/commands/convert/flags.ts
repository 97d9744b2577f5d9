import type { SaveMode, WriteRowsOptions } from '@crossmount/etl-io';
import type { ReaderFlags } from '../../common/rows/flags.js';

export interface ConvertFlags extends ReaderFlags, Pick<WriteRowsOptions, 'compression' | 'rowGroupSize'> {
  quiet?: boolean;
  infer?: boolean;
  flatten?: boolean;
  to?: string;
  saveMode?: SaveMode;
  partitionBy?: string[];
  raw?: boolean;
  toDelimiter?: string;
  toEncoding?: string;
  toDecimalMark?: '.' | ',';
  toDateFormat?: string;
  toHeader: boolean;
  toSheet?: string;
  toMember?: string;
  bom?: boolean;
  crlf?: boolean;
  toTable?: string;
  create?: boolean;
  key?: string[];
}
