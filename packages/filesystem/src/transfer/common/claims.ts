import type { Entry } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { foldName, type Path } from '../../contract/path.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { DigestTable } from '../../support/digest-table.js';
import { digestOf } from '../../support/digest.js';
import { Turns } from '../../support/turns.js';

/** Keeps two entries of one transfer from landing on the same file. */
export class Claims {
  /** Set when there are several sources; one listing never repeats a name. */
  tracksNames = false;
  readonly #taken = new DigestTable();
  readonly #turns = new Turns();

  claimName({ path, backend }: OpenPlace): void {
    if (!this.tracksNames || backend.capabilities.writeOnly) return;
    const digest = digestOf('name', path.key);
    if (this.#taken.get(digest)) throw clash(path.uri);
    this.#taken.add(digest);
  }

  /** Keeps one source from being overwritten by another. */
  reserveName({ key }: Path): void {
    this.#taken.add(digestOf('name', key));
  }

  /** A disk may take two names for one, so what was written there is also remembered by its ETag. */
  claimFile({ backend }: OpenPlace, written: Entry): void {
    if (backend.capabilities.directories && written.etag) this.#taken.add(digestOf('file', written.etag));
  }

  requireUnclaimed({ path }: OpenPlace, existing: Entry | null): void {
    if (existing?.etag && this.#taken.get(digestOf('file', existing.etag))) throw clash(path.uri);
  }

  /** Runs the jobs whose names a disk could take for one in turn, so that the later sees the earlier's file. */
  inTurn<T>({ path, backend }: OpenPlace, work: () => Promise<T>): Promise<T> {
    return backend.capabilities.directories ? this.#turns.take(foldName(path.key), work) : work();
  }
}

export const clash = (uri: string): FilesystemError =>
  new FilesystemError(
    'ALREADY_EXISTS',
    `it would land on ${uri}, where another source file is also being copied; rename or exclude one of them`,
  );
