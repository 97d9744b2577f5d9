/** The kinds of database. `mysql` is MariaDB too. */
export type DialectName = 'sqlite' | 'postgres' | 'mysql';

export const DIALECTS: readonly DialectName[] = ['sqlite', 'postgres', 'mysql'];

/** The most values that one statement can bind. */
export const MAX_PARAMETERS: Record<DialectName, number> = { sqlite: 32_766, postgres: 65_535, mysql: 65_535 };

export const placeholder = (position: number, dialect: DialectName): string =>
  dialect === 'postgres' ? `$${position}` : '?';
