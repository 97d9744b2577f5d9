import { FilesystemError } from './errors.js';
import { isPattern } from './pattern.js';

// Importing these would evaluate all their lazy exports, which slows the command's start.
const nodePath = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { sep } = nodePath;

/** A URI, a local path, a `URL` or a `Path`. */
export type PathLike = string | URL | Path;

/** Reads a URI by its own rules, or gives nothing for the usual ones. `url` has any secrets that `path` leaves out. */
export type UriParser = (uri: string) => { path: Path; url?: URL } | undefined;

export const PROTOCOL = /^[a-zA-Z][a-zA-Z0-9+.-]+$/;
const URI = /^([^/\\:]{2,}):\/\/(.*)$/s;
const UNSTORABLE = /\0|\p{Surrogate}/u;
const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

/** An immutable place on a mount. Its text is literal: `%20` is not decoded, and spaces are not trimmed. */
export class Path {
  /** The mount's name. */
  readonly protocol: string;
  /** The path within the mount, with no slash added before it. The root's is empty. */
  readonly key: string;
  /** It was written with a trailing slash or listed as a directory, so it never means a file of the same name. */
  readonly namesDirectory: boolean;

  private constructor(protocol: string, key: string, namesDirectory: boolean) {
    this.protocol = protocol;
    this.key = key;
    this.namesDirectory = namesDirectory;
    Object.freeze(this);
  }

  /** Parses a URI. Text with no protocol is a local path, resolved against the working directory. */
  static from(path: PathLike): Path {
    if (path instanceof Path) return path;
    if (path instanceof URL) return fromUrl(path);
    const [, protocol, rest] = URI.exec(requireText(path)) ?? [];
    if (protocol === undefined || rest === undefined) return fromLocal(path);
    if (!PROTOCOL.test(protocol)) {
      throw invalid(path, 'a protocol starts with a letter and has only letters, digits, "+", "." and "-"');
    }
    if (protocol === 'file' && rest !== '' && !rest.startsWith('/')) {
      throw invalid(
        path,
        `it is ambiguous; write file:///${rest} for an absolute path or ./${rest} for a relative one`,
      );
    }
    return pathOnMount(protocol, rest);
  }

  /** Names a stored key exactly, even one that URI text cannot spell, such as `a//b` or `../x`. */
  static exact(protocol: string, key: string, namesDirectory = false): Path {
    return new Path(protocol, key, namesDirectory);
  }

  get uri(): string {
    // A key's own leading slash must survive, or the text would name the neighbour without it.
    const slash = this.protocol === 'file' || this.key.startsWith('/') ? '/' : '';
    return `${this.protocol}://${slash}${this.key}`;
  }

  /** The last segment. */
  get basename(): string {
    return this.key.slice(this.key.lastIndexOf('/') + 1);
  }

  /** What follows the last dot of the name, as written: `gz` for `a.csv.gz`, and empty for `.env`. */
  get extension(): string {
    const dot = this.basename.lastIndexOf('.');
    return dot > 0 ? this.basename.slice(dot + 1) : '';
  }

  /** True if it contains characters that `glob` expands. An existing file of exactly this name still comes first. */
  get isPattern(): boolean {
    return isPattern(this.key);
  }

  /** The directory above. The root is its own parent. */
  get parent(): Path {
    return new Path(this.protocol, parentKey(this.key), true);
  }

  /** The Hive partitions (`year=2026/`) among its directories, unescaped. Hive's default partition is `null`. */
  get partitions(): Record<string, string | null> {
    const directories = (this.namesDirectory ? this.key : parentKey(this.key)).split('/');
    const pairs = directories.flatMap((segment): [string, string | null][] => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(segment) ?? [];
      if (name === undefined || value === undefined) return [];
      return [[unescapePartition(name), value === NULL_PARTITION ? null : unescapePartition(value)]];
    });
    return Object.fromEntries(pairs);
  }

  /**
   * Appends segments, resolving `.`, `..` and doubled slashes in them. Climbing above the root is an error.
   *
   * @example
   * ```ts
   * Path.from('s3://acme/reports').join('2026', 'march.csv').uri; // s3://acme/reports/2026/march.csv
   * ```
   */
  join(...segments: string[]): Path {
    const added = requireText(segments.filter((segment) => segment !== '').join('/'));
    if (added === '') return this;
    const resolved = this.key === '' ? [] : this.key.split('/');
    for (const segment of added.split('/')) {
      if (segment === '..' && resolved.pop() === undefined) {
        throw invalid(`${this.protocol}://${childKey(this.key, added)}`, "it climbs above the mount's root");
      }
      if (!isIrregular(segment)) resolved.push(segment);
    }
    return new Path(this.protocol, resolved.join('/'), endsAsDirectory(added));
  }

  /**
   * The directory of one Hive partition under this one. Values are escaped, so none can leave it.
   *
   * @example
   * ```ts
   * Path.from('s3://acme/orders').partition({ year: 2026, city: 'Oslo' }).uri; // s3://acme/orders/year=2026/city=Oslo
   * ```
   */
  partition(values: Readonly<Record<string, string | number | bigint | boolean | null>>): Path {
    const segments = Object.entries(values).map(
      ([name, value]) =>
        `${escapePartition(name)}=${value === null ? NULL_PARTITION : escapePartition(String(value))}/`,
    );
    return this.join(...segments);
  }

  toString(): string {
    return this.uri;
  }

  toJSON(): string {
    return this.uri;
  }
}

export const childKey = (parent: string, name: string): string => (parent === '' ? name : `${parent}/${name}`);

export const parentKey = (key: string): string => key.slice(0, Math.max(0, key.lastIndexOf('/')));

/** What every key under a directory starts with. */
export const prefixOf = (directory: string): string => (directory === '' ? '' : `${directory}/`);

/** A segment that a disk would resolve away. */
export const isIrregular = (segment: string): boolean => segment === '' || segment === '.' || segment === '..';

/** What names that a case-blind disk takes for one have in common. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

export const hasProtocol = (text: string): boolean => URI.test(text);

/** The protocol alone, of a URI whose rest may be for its mount to read. */
export function protocolOf(path: PathLike): string {
  const named = typeof path === 'string' || path instanceof URL ? URI.exec(String(path))?.[1] : undefined;
  return named !== undefined && PROTOCOL.test(named) ? named : Path.from(path).protocol;
}

/** Parses the text that follows a mount's protocol. */
export function pathOnMount(protocol: string, text: string): Path {
  if (protocol === 'file') return Path.exact('file', '', true).join(text);
  const rest = requireText(text).replace(/^\//, '');
  if (rest === '') return Path.exact(protocol, '', true);
  const key = rest.replace(/\/$/, '');
  if (key.split('/').some(isIrregular)) throw notResolved(`${protocol}://${text}`);
  return Path.exact(protocol, key, rest.endsWith('/'));
}

export const notResolved = (uri: string): FilesystemError =>
  invalid(uri, '".", ".." and doubled slashes are not resolved here; write it without them');

/** Takes a URI with `//`, `.` or `..` in it letter by letter, as a bucket's listing spells a key of another tool's. */
export function irregularPath(uri: PathLike): Path | undefined {
  const [, protocol = '', rest = ''] = (typeof uri === 'string' && !UNSTORABLE.test(uri) && URI.exec(uri)) || [];
  const key = rest.replace(/^\//, '').replace(/\/$/, '');
  const isNamed = PROTOCOL.test(protocol) && protocol !== 'file' && key !== '' && !key.endsWith('/');
  return isNamed && key.split('/').some(isIrregular) ? Path.exact(protocol, key, rest.endsWith('/')) : undefined;
}

function fromLocal(text: string): Path {
  if (text === '') throw new FilesystemError('INVALID_PATH', 'The path is empty; write . for the working directory');
  const key = nodePath.resolve(text).replaceAll(sep, '/').replace(/^\//, '');
  return Path.exact('file', key, key === '' || endsAsDirectory(text.replaceAll(sep, '/')));
}

function fromUrl(url: URL): Path {
  const bare = `${url.protocol}//${url.host}${url.pathname}`;
  if (url.search || url.hash || url.username || url.password) {
    throw invalid(bare, 'a URL here takes no query, fragment or credentials; pass text for a literal name');
  }
  let text: string;
  try {
    text = url.protocol === 'file:' ? fileURLToPath(url) : decodeURIComponent(bare);
  } catch {
    throw invalid(bare, 'the URL cannot be decoded; pass text for a literal name');
  }
  return Path.from(text);
}

function requireText(text: unknown): string {
  if (typeof text !== 'string') {
    throw new FilesystemError('INVALID_PATH', `A path is text, a URL or a Path, not ${typeof text}`);
  }
  if (UNSTORABLE.test(text))
    throw invalid(JSON.stringify(text), 'it contains a NUL character or half a surrogate pair');
  return text;
}

const endsAsDirectory = (text: string): boolean => isIrregular(text.slice(text.lastIndexOf('/') + 1));

const invalid = (uri: string, reason: string): FilesystemError => new FilesystemError('INVALID_PATH', reason, { uri });

function escapePartition(text: string): string {
  const escaped = text.replace(/[\p{Cc}"#%'*/:=?\\{[\]^]/gu, (character) =>
    character === "'" ? '%27' : character === '*' ? '%2A' : encodeURIComponent(character),
  );
  return escaped === NULL_PARTITION ? `%5F${escaped.slice(1)}` : escaped;
}

function unescapePartition(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
