import type { Call, Entry, Removal } from '../../contract/backend.js';
import { hasCode } from '../../contract/errors.js';
import { Path } from '../../contract/path.js';
import { nameOf } from '../../contract/status.js';
import { TaskPool } from '../../support/task-pool.js';
import type { OpenPlace } from '../common/mount.js';
import type { Report } from '../common/report.js';

const BATCH_SIZE = 1000;
const BATCHES_AT_ONCE = 4;

/** Removes entries of one mount in batches: files as they come, and directories last, deepest first. */
export class Remover {
  readonly #batches = new TaskPool(BATCHES_AT_ONCE);
  readonly #directories: Removal[] = [];
  #files: Removal[] = [];

  /** With `keepOccupied`, a directory that still holds something stays, and is no failure. */
  constructor(
    private readonly place: OpenPlace,
    private readonly report: Report,
    private readonly options: { call: Call; dryRun?: boolean; keepOccupied?: boolean },
  ) {}

  async add({ key, type, implied, bucket }: Entry, ifMatch?: string): Promise<void> {
    if (type !== 'directory') this.#files.push({ key, type, ifMatch });
    else if (!implied && !bucket && key !== '') this.#directories.push({ key, type });
    if (this.#files.length >= BATCH_SIZE) await this.#flush();
  }

  async finish(): Promise<void> {
    await this.#flush();
    await this.#batches.drain();
    const levels: (Removal[] | undefined)[] = [];
    for (const directory of this.#directories) (levels[nameOf(directory).split('/').length] ??= []).push(directory);
    for (const level of levels.reverse()) {
      while (level?.length) await this.#delete(level.splice(0, BATCH_SIZE));
    }
  }

  async #flush(): Promise<void> {
    const batch = this.#files;
    this.#files = [];
    if (batch.length > 0) await this.#batches.add(() => this.#delete(batch));
  }

  async #delete(batch: Removal[]): Promise<void> {
    const { report, options } = this;
    if (report.signal.aborted) return;
    const failures = options.dryRun
      ? []
      : await this.place.backend
          .delete(batch, options.call)
          .catch((error: unknown) => batch.map(({ key }) => ({ key, error })));
    const errors = new Map(failures.map(({ key, error }) => [key, error]));
    for (const { key, type } of batch) {
      const { uri } = Path.exact(this.place.path.protocol, nameOf({ key, type }));
      const error = errors.get(key);
      const expected = hasCode(error, 'NOT_EMPTY') && (options.keepOccupied === true || report.summary.failed > 0);
      if (error !== undefined && !expected) report.fail(error, uri);
      else if (type !== 'directory') report.record({ action: 'delete', uri });
    }
  }
}
