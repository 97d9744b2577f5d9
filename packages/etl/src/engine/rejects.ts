import type { Filesystem } from '@crossmount/filesystem';
import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { type Commit, replaceFile } from '../contract/commit.js';
import { PipelineError } from '../contract/errors.js';
import type { RejectsOptions } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import { journalLines } from '../store/journal-lines.js';
import { totalsOf } from '../store/summary.js';
import { shown } from '../values/shown.js';
import type { Recorder } from './recorder.js';

const OPTIONS: OptionKinds<RejectsOptions> = { to: 'checked', max: 'checked' };
const SHARE = /^(100|\d?\d(\.\d+)?)%$/;
const CHUNK = 64 * 1024;

export function requireRejects(options: RejectsOptions = {}): void {
  requireOptions('rejects', options, OPTIONS);
  const { to, max = 0 } = options;
  if (to !== undefined && !to) throw invalid(`rejects.to must be a folder, not ${shown(to)}`);
  if (typeof max === 'number' ? !(Number.isInteger(max) && max >= 0) : !SHARE.test(max))
    throw invalid(`rejects.max must be a count, or a share such as '5%', not ${shown(max)}`);
}

/** Applies a pipeline's `rejects` to one run. */
export class Rejects {
  constructor(
    private readonly options: RejectsOptions,
    private readonly recorder: Recorder,
    private readonly run: RunContext,
  ) {}

  /** A count can be exceeded at any time, and a share only once all rows are read. */
  check(isAtEnd: boolean): void {
    const { max } = this.options;
    if (!isAtEnd && typeof max !== 'number') return;
    const { read, written, rejected } = totalsOf(this.recorder);
    const see = `see them with: fs etl logs ${this.run.id} --rejected`;
    if (max === undefined) {
      if (rejected > 0 && rejected >= read && written === 0)
        this.run.log.warn(
          `EVERY ROW WAS REJECTED, and none was written. Set rejects.max to make such a run fail; ${see}`,
        );
      return;
    }
    const isTooMany = typeof max === 'number' ? rejected > max : rejected / read > Number(`${parseFloat(max)}e-2`);
    if (!isTooMany) return;
    const problem = `${rejected} of ${read} rows were rejected, which is more than rejects.max (${max}), so nothing was published`;
    throw new PipelineError(`${problem}; ${see}`);
  }

  /** Writes them to `to`, or for a run that remembers to its staging. They must be flushed to the run's `directory`. */
  async publish(directory: Filesystem, commit: Commit): Promise<void> {
    const { table, pipeline, id } = this.run;
    if (this.options.to === undefined || totalsOf(this.recorder).rejected === 0) return;
    const path = table.resolve(this.options.to).join(`${pipeline}-${id}.ndjson`);
    await replaceFile(table, commit, path, chunksOf(directory));
  }
}

async function* chunksOf(directory: Filesystem): AsyncGenerator<Uint8Array> {
  let text = '';
  for await (const { line } of journalLines(directory, 'rejected', 0)) {
    if ((text += `${line}\n`).length < CHUNK) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}
