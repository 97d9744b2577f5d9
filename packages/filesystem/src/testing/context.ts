import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { type Filesystem, mountOf } from '../api/filesystem.js';
import type { Backend, Capabilities } from '../contract/backend.js';
import { type ErrorCode, FilesystemError } from '../contract/errors.js';
import { Path, type PathLike } from '../contract/path.js';
import type { FileStatus } from '../contract/status.js';
import { forward } from '../layers/forward.js';
import { honours } from '../operations/probes/conditions.js';
import type { Condition } from '../operations/probes/trials.js';

/** Cases by name. */
export type Cases = Record<string, (context: Context) => Promise<void>>;

export class NotApplicable extends Error {}

/** One case's own directory, and the helpers that cases share. */
export class Context {
  /** `seed` writes the store that `fs` reads; they differ only for a read-only filesystem. */
  constructor(
    readonly fs: Filesystem,
    readonly seed: Filesystem,
    readonly backend: Backend,
    readonly directory: Path,
    readonly manyFiles = 1001,
  ) {}

  get can(): Capabilities {
    return this.backend.capabilities;
  }

  get partSize(): number {
    return this.can.parts.size;
  }

  /** Whether the store honours a condition, as it declares or as a probe shows. */
  async honours(condition: Condition): Promise<boolean> {
    return honours(await mountOf(this.fs).backend(), this.at('a').key, condition, {});
  }

  /** Ends a case that is about something which this kind of backend does not have. */
  requires(capability: unknown): void {
    if (!capability) throw new NotApplicable();
  }

  /** A name in the case's directory, taken exactly. A final slash names a directory. */
  at(name: string): Path {
    const { protocol, key } = this.directory;
    return Path.exact(protocol, `${key}/${name.replace(/\/$/, '')}`, name.endsWith('/'));
  }

  /** Writes files that each hold their own name. */
  async create(...names: string[]): Promise<void> {
    for (let start = 0; start < names.length; start += 32) {
      await Promise.all(names.slice(start, start + 32).map((name) => this.seed.write(this.at(name), name)));
    }
  }

  content(name: string): Promise<string> {
    return this.fs.readFrom(this.at(name)).content();
  }

  /** Sorted names relative to the case's directory, with a slash after each directory's. */
  async names(statuses: AsyncIterable<FileStatus>): Promise<string[]> {
    const start = this.directory.key.length + 1;
    return (await collect(statuses))
      .map(({ path, type }) => path.key.slice(start) + (type === 'directory' ? '/' : ''))
      .sort();
  }

  async files(): Promise<string[]> {
    const names = await this.names((this.can.unlisted ? this.seed : this.fs).glob(this.at('**')));
    return names.filter((name) => !name.endsWith('/'));
  }

  /** The same filesystem with some of its backend's methods replaced. */
  withFault(replace: (inner: Backend) => Partial<Backend>): Filesystem {
    return this.fs.withLayer((inner) => ({ ...forward(inner), ...replace(inner) }));
  }

  async assertBytes(path: PathLike, expected: Uint8Array): Promise<void> {
    assertSameBytes(await this.fs.readFrom(path).bytes(), expected);
  }

  /** Nothing but these files is there: no other, no temporary one and no open upload. */
  async assertOnly(...names: string[]): Promise<void> {
    assert.deepEqual(await this.files(), names.sort());
    if (this.backend.listUploads) assert.deepEqual(await this.fs.uploads(this.directory), []);
  }
}

export const bytesOf = (size: number): Buffer => randomBytes(size);

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Does not print megabytes when it fails. */
export function assertSameBytes(actual: Uint8Array, expected: Uint8Array): void {
  assert.equal(actual.length, expected.length);
  assert.ok(Buffer.compare(actual, expected) === 0, 'the bytes differ');
}

export async function failsWith(promise: Promise<unknown>, ...codes: ErrorCode[]): Promise<FilesystemError> {
  const error = await promise.then(
    () => assert.fail(`expected ${codes.join(' or ')}, but it succeeded`),
    (thrown: unknown) => thrown,
  );
  assert.ok(error instanceof FilesystemError, `expected a FilesystemError, not ${String(error)}`);
  assert.ok(codes.includes(error.code), `expected ${codes.join(' or ')}, not ${error.code}: ${error.message}`);
  return error;
}
