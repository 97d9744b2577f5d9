import type { FilesystemError } from './errors.js';
import type { Path } from './path.js';

/** Is told of one operation from its start to its end. */
export interface Observation {
  /** Runs work as part of the operation, so that operations which it starts are its children. */
  within<T>(work: () => T): T;
  addBytes(count: number): void;
  retried(error: Error, attempt: number): void;
  end(error?: FilesystemError): void;
}

export type Observer = (operation: string, path: Path) => Observation;
