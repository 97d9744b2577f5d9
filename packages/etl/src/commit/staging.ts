import type { Outlet, PlannedFile } from '@crossmount/etl-io';
import { type FileStatus, FilesystemError, type FilesystemTable } from '@crossmount/filesystem';
import { invalid, requireConditionalWrites } from '@crossmount/filesystem/support';
import { ContentHash } from '../values/content-hash.js';
import { inParallel } from '../values/in-parallel.js';
import { type Output, pathFrom, storedPath } from './formats.js';
import type { Lease } from './lease.js';

const INSTEAD = 'a run that remembers needs them in order to publish exactly once, so write to a store that has them';

const versionOf = (status: FileStatus | null): Output['before'] =>
  status && { etag: String(status.etag), size: status.size, modified: status.modified?.getTime() ?? null };

/** Keeps a run's outputs in the store, where any machine can reach them and no reader takes them for data. */
export class Staging {
  readonly outputs: Output[] = [];
  readonly #uris = new Set<string>();

  constructor(
    private readonly lease: Lease,
    private readonly table: FilesystemTable,
    private readonly signal: AbortSignal,
  ) {}

  get isEmpty(): boolean {
    return this.#uris.size === 0;
  }

  /** Nothing for a stream or a device, which cannot wait and cannot show what it was given. */
  open({ path, before, way }: PlannedFile): Outlet | undefined {
    if (way === 'stream' || before?.etag === null) return undefined;
    if (before === undefined)
      throw new FilesystemError(
        'PERMISSION_DENIED',
        'a run that remembers must be allowed to read what it writes; grant read access to the destination',
      );
    if (this.#uris.has(path.uri)) throw invalid(`another sink writes ${path.uri} too`);
    const staged = String(this.#uris.add(path.uri).size);
    const file = this.lease.folder.files.writeTo(`${this.lease.token}/${staged}`, {
      signal: this.signal,
      durable: true,
    });
    const hash = new ContentHash();
    return {
      append: (data) => file.append(hash.through(data instanceof Uint8Array ? [data] : data)),
      abort: () => file.abort(),
      close: async () => {
        await file.close();
        await requireConditionalWrites(this.table.for(path), path, INSTEAD);
        if (way === 'append' && hash.size === 0) return;
        const { size } = hash;
        this.outputs.push({
          path: storedPath(path),
          way,
          staged,
          size,
          hash: hash.digest(),
          before: versionOf(before),
        });
      },
    };
  }

  /** Looks at each destination once more, while the run can still fail with nothing published. */
  async confirm(): Promise<void> {
    await inParallel(this.outputs, async (output) => {
      const path = pathFrom(output.path);
      const now = versionOf(await this.table.status(path));
      if (output.way === 'overwrite') output.before = now;
      if (output.way === 'ignore' || now?.etag === output.before?.etag) return;
      const reason = 'something else has changed it during the run, so nothing was published; run again';
      throw new FilesystemError('PRECONDITION_FAILED', reason, { operation: 'write', uri: path.uri });
    });
  }
}
