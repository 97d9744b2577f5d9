/** What a file's name, or the `format` option, says of it. */
export interface Naming {
  /** In lower case, without any `.gz` or `.zip`. */
  extension: string;
  packing: 'gzip' | 'zip' | undefined;
}

export function namingOf(name: string): Naming {
  const parts = name
    .slice(name.lastIndexOf('/') + 1)
    .toLowerCase()
    .split('.')
    .slice(1);
  const packing = parts.at(-1) === 'zip' ? 'zip' : ['gz', 'gzip'].includes(parts.at(-1) ?? '') ? 'gzip' : undefined;
  return { extension: parts.at(packing ? -2 : -1) ?? '', packing };
}

/** What the `format` option says, as in `csv.gz`. */
export const namingOfOption = (format = ''): Naming => namingOf(`.${format}`);
