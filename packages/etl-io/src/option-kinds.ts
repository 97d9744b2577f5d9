import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { MatchOptions } from './contract/options.js';
import type { ReadRowsOptions } from './read/read-rows.js';
import type { WriteRowsOptions } from './write/target.js';

export const SPELLING_OPTIONS: OptionKinds<Omit<MatchOptions, 'strict'>> = {
  decimalMark: 'string',
  dateFormat: 'string',
  timeZone: 'string',
  nulls: 'list',
};

const SHARED = {
  ...SPELLING_OPTIONS,
  ...({ strict: 'boolean', schema: 'checked', columns: 'list', format: 'string', member: 'string' } as const),
  ...({ delimiter: 'string', quote: 'checked', escape: 'string', sheet: 'checked' } as const),
  ...({ signal: 'object', onWarning: 'function' } as const),
};

const READ: OptionKinds<ReadRowsOptions> = {
  ...SHARED,
  ...{ encoding: 'string', header: 'checked', skipLines: 'number', trim: 'boolean', pointer: 'string' },
  ...{ partitionFilter: 'checked', partitionColumns: 'boolean', recursive: 'boolean' },
  ...{ headers: 'object', timeout: 'number', retries: 'number', onInvalid: 'function', limits: 'object' },
};

const WRITE: OptionKinds<WriteRowsOptions> = {
  ...SHARED,
  ...{ header: 'boolean', escapeFormulas: 'boolean', lineEnd: 'string', bom: 'boolean' },
  ...{ saveMode: 'string', partitionBy: 'list' },
};

export const ROW_OPTIONS = { read: READ, write: WRITE };

/** Refuses an option of the wrong kind. One of another name may be that of a format of the user's own. */
export function requireKinds(use: 'read' | 'write', options: object): void {
  const kinds: OptionKinds<Record<string, unknown>> = ROW_OPTIONS[use];
  const known = Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(kinds, name)));
  const isNamed = use === 'read' && Array.isArray(known.header);
  requireOptions(use === 'read' ? 'reading' : 'writing', known, { ...kinds, header: isNamed ? 'list' : 'boolean' });
}
