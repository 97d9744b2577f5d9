export type Compression = 'gzip' | 'zstd' | 'bzip2' | 'xz';

/** What a file's name, or the `format` option, says of it. */
export interface Naming {
  /** In lower case, without any such as `.gz`, `.zip` or `.tar.xz`. */
  extension: string;
  archive: 'zip' | 'tar' | undefined;
  compression: Compression | undefined;
}

const COMPRESSIONS = new Map<string | undefined, Compression>([
  ['gz', 'gzip'],
  ['gzip', 'gzip'],
  ['zst', 'zstd'],
  ['zstd', 'zstd'],
  ['bz2', 'bzip2'],
  ['xz', 'xz'],
]);

export function namingOf(name: string): Naming {
  const parts = name
    .slice(name.lastIndexOf('/') + 1)
    .toLowerCase()
    .replace(/\.tbz$/, '.tbz2')
    .replace(/\.t(gz|zst|bz2|xz)$/, '.tar.$1')
    .split('.')
    .slice(1);
  const compression = COMPRESSIONS.get(parts.at(-1));
  if (compression) parts.pop();
  const archive = (['zip', 'tar'] as const).find((kind) => kind === parts.at(-1));
  return { extension: parts.at(archive ? -2 : -1) ?? '', archive, compression };
}

/** What the `format` option says, as in `csv.gz`. */
export const namingOfOption = (format = ''): Naming => namingOf(`.${format}`);

/** Hidden files, and those such as `_SUCCESS` and `_temporary/` that tools leave beside data. */
export const isAside = (name: string): boolean => /(?:^|\/)(?:\.|_[^/=]*(?:\/|$))/.test(name);
