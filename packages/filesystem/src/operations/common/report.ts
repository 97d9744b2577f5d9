import { amended, combined, FilesystemError, located } from '../../contract/errors.js';
import type { FileEvent } from '../../contract/file-event.js';
import type { Summary } from '../../contract/summary.js';
import { abortError, linkedAbort } from '../../support/abort.js';

/** After this many in a row the server is taken to be down, and the other files are not tried. */
const MAX_OUTAGES_IN_A_ROW = 100;

/** Collects the outcomes of an operation on many files, and decides when going on is pointless. */
export class Report {
  readonly summary: Summary = { copied: 0, skipped: 0, deleted: 0, failed: 0, bytes: 0 };
  readonly #failures: FilesystemError[] = [];
  readonly #abort: ReturnType<typeof linkedAbort>;
  #outagesInARow = 0;

  constructor(
    readonly operation: string,
    private readonly options: { signal?: AbortSignal; onEvent?: (event: FileEvent) => void },
  ) {
    this.#abort = linkedAbort(options.signal);
  }

  /** Fires when the caller aborts, or when a failure rules out the remaining files. */
  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  /** Shows that the server is up. */
  noteSuccess(): void {
    this.#outagesInARow = 0;
  }

  record(event: Exclude<FileEvent, { action: 'error' }>): void {
    this.noteSuccess();
    if (event.action === 'copy') {
      this.summary.copied++;
      this.summary.bytes += event.size;
    } else if (event.action === 'skip') this.summary.skipped++;
    else this.summary.deleted++;
    this.options.onEvent?.(event);
  }

  fail(thrown: unknown, uri: string): void {
    if (this.signal.aborted) return;
    const error = located(thrown, this.operation, uri);
    this.#failures.push(error);
    this.summary.failed++;
    this.#outagesInARow = error.code === 'UNAVAILABLE' ? this.#outagesInARow + 1 : 0;
    if (error.affectsMount || this.#outagesInARow >= MAX_OUTAGES_IN_A_ROW) this.#abort.abort();
    this.options.onEvent?.({ action: 'error', uri: error.uri ?? uri, error });
  }

  /** Runs the work for one path, and records its failure instead of throwing it. */
  async attempt(uri: string, work: () => Promise<unknown>): Promise<void> {
    try {
      if (!this.signal.aborted) await work();
    } catch (error) {
      this.fail(error, uri);
    }
  }

  /** Gives the summary, or throws the failures with it. */
  finish(): Summary {
    const { operation, summary } = this;
    this.#abort.release();
    if (this.options.signal?.aborted) {
      throw amended(abortError(this.options.signal), { operation, summary, failures: this.#failures });
    }
    if (this.#outagesInARow >= MAX_OUTAGES_IN_A_ROW) {
      this.#failures.push(new FilesystemError('UNAVAILABLE', 'Stopped without trying the remaining files'));
    }
    if (this.#failures.length > 0) throw combined(this.#failures, operation, summary);
    return summary;
  }
}
