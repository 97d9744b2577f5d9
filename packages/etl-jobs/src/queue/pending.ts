import { entriesOf, isRunKey, type RunKey } from '@crossmount/etl';
import { unlessMissing } from '@crossmount/filesystem/support';
import type { Filesystem } from '@crossmount/filesystem';

const FOLDER = '.jobs/pending-v1/';

const nameOf = ({ id, pipeline }: RunKey): string => `${FOLDER}${id}~${pipeline}`;

/** An empty file for each run that is queued or running, so that finding work never looks at finished runs. */
export class Pending {
  constructor(private readonly files: Filesystem) {}

  async add(run: RunKey): Promise<void> {
    await this.files.write(nameOf(run), '', { durable: true });
  }

  async has(run: RunKey): Promise<boolean> {
    return (await this.files.status(nameOf(run))) !== null;
  }

  async remove(run: RunKey): Promise<void> {
    await this.files.rm(nameOf(run)).catch(unlessMissing);
  }

  /** The oldest first. */
  async all(): Promise<RunKey[]> {
    const runs: RunKey[] = [];
    for await (const { path } of entriesOf(this.files, FOLDER)) {
      const [id = '', pipeline = ''] = path.basename.split('~');
      if (isRunKey({ id, pipeline })) runs.push({ id, pipeline });
    }
    return runs;
  }
}
