import type { Filesystem } from '@crossmount/filesystem';
import type { RunFile } from '../contract/run-file.js';
import type { RunRecord } from '../contract/run-record.js';
import { storedText } from './shared-file.js';

/** A record is rewritten every few seconds, and read for every list of runs. */
const MOST_IN_RECORD = 100;

/** The files that a run has read, written and moved. */
export class FileList {
  readonly all: RunFile[] = [];
  readonly #first: RunFile[] = [];
  readonly #counts = { read: 0, published: 0, archived: 0, quarantined: 0 };

  constructor(private readonly mask: (text: string) => string) {}

  readonly add = ({ action, uri, to, reason }: RunFile): void => {
    const { mask } = this;
    const file = { action, uri: mask(uri), ...(to && { to: mask(to) }), ...(reason && { reason: mask(reason) }) };
    this.all.push(file);
    if (++this.#counts[action] <= MOST_IN_RECORD) this.#first.push(file);
  };

  get forRecord(): Pick<RunRecord, 'files' | 'moreFiles'> {
    const moreFiles = this.all.length - this.#first.length;
    return { ...(this.all.length > 0 && { files: [...this.#first] }), ...(moreFiles > 0 && { moreFiles }) };
  }

  /** Lists them all in the run's directory, if its record cannot. */
  async storeRest(directory: Filesystem): Promise<void> {
    if (this.all.length > this.#first.length) await directory.write('files.ndjson', this.all.map(storedText).join(''));
  }
}
