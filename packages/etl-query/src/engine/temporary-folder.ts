import { temporaryFolderError } from '@crossmount/etl-io';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;
const open = new Set<TemporaryFolder>();

/** One query's folder, which only its owner can enter. It is also removed when the process ends in any way that it can see. */
export class TemporaryFolder {
  readonly path: string;
  #count = 0;

  constructor() {
    try {
      this.path = realpathSync(mkdtempSync(join(tmpdir(), 'crossmount-query-')));
    } catch (error) {
      throw temporaryFolderError(error);
    }
    if (open.add(this).size > 1) return;
    process.on('exit', removeAll);
    // First, so that it still counts the listeners that were added with `once`.
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }

  newFile(): string {
    return join(this.path, `${this.#count++}.parquet`);
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
    if (!open.delete(this) || open.size > 0) return;
    process.off('exit', removeAll);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

function removeAll(): void {
  for (const folder of open) folder.remove();
}

/** A program with a listener of its own decides for itself. Any other ends as it would have. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}
