export const listOf = (columns: string | readonly string[]): readonly string[] =>
  typeof columns === 'string' ? [columns] : columns;

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';

export const isNames = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 && value.every(isName) : isName(value);
