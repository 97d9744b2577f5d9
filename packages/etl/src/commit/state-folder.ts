import { type Filesystem, FilesystemError } from '@crossmount/filesystem';
import { discardUnfinished, ignore, isMissing, unlessMissing } from '@crossmount/filesystem/support';
import { entriesOf } from '../store/missing.js';
import type { RunStore } from '../store/run-store.js';
import { parseStored, SharedFile, type StoredFormat, storedText } from '../store/shared-file.js';
import { type Head, HEAD, type Intent, INTENT, STATE } from './formats.js';

const HEAD_NAME = 'head.json';
const TOKEN = /^(\d+)-[\da-f-]{36}/;

export const newToken = (epoch: number): string => `${epoch}-${crypto.randomUUID()}`;

const stateName = (token: string): string => `${token}.state.json`;

/** What a pipeline keeps between runs. It lies outside the runs' directories, and so outlives retries and pruning. */
export class StateFolder {
  readonly files: Filesystem;
  readonly head: SharedFile<Head>;
  readonly #path: string;

  constructor(
    readonly store: RunStore,
    readonly pipeline: string,
  ) {
    this.#path = `.state/v1/${pipeline}/`;
    this.files = store.files.within(this.#path);
    this.head = new SharedFile(this.files, HEAD_NAME, this.uriOf(HEAD_NAME), HEAD);
  }

  uriOf(name: string): string {
    return this.store.location.join(this.#path + name).uri;
  }

  async readState(token: string | undefined): Promise<Map<string, unknown>> {
    if (token === undefined) return new Map();
    const ifMissing = `restore it, or clear the pipeline's state with: fs etl state reset ${this.pipeline}`;
    return new Map((await this.#read(stateName(token), STATE, ifMissing)).values);
  }

  /** For a reader that has no lease, under whom a commit may replace the state file. */
  async snapshot(): Promise<{ head: Head | undefined; values: Map<string, unknown> }> {
    for (let head = (await this.head.read())?.record; ;) {
      try {
        return { head, values: await this.readState(head?.state) };
      } catch (error) {
        const latest = (await this.head.read())?.record;
        if (latest?.state === head?.state) throw error;
        head = latest;
      }
    }
  }

  async writeState(token: string, values: ReadonlyMap<string, unknown>): Promise<void> {
    await this.files.write(stateName(token), storedText({ version: 1, values: [...values] }), { durable: true });
  }

  readIntent(token: string): Promise<Intent> {
    return this.#read(`${token}/intent.json`, INTENT, this.#ifStagingIsMissing);
  }

  async writeIntent(token: string, intent: Intent): Promise<void> {
    await this.files.write(`${token}/intent.json`, storedText(intent), { durable: true });
  }

  /** Refuses a commit whose new state is gone. */
  async requireState(token: string): Promise<void> {
    await this.#read(stateName(token), STATE, this.#ifStagingIsMissing);
  }

  missingStaging(name: string): FilesystemError {
    return this.#missing(name, this.#ifStagingIsMissing);
  }

  /**
   * Removes what the holders up to `epoch` wrote and `head` does not name. None of them may still hold the lease.
   * Later holders' files are left alone, so a process that stalls in here does no harm.
   */
  async sweep({ state, intent }: Head, epoch: number): Promise<void> {
    const isLeftOver = (name: string): boolean => {
      const [token, own] = TOKEN.exec(name) ?? [];
      return Number(own) <= epoch && token !== intent?.token && name !== stateName(state ?? '');
    };
    // A store that does not list unfinished uploads drops them by itself.
    for (const upload of await this.files.uploads('').catch(() => []))
      if (isLeftOver(upload.path.key)) await this.files.abortUpload(upload).catch(ignore);
    await discardUnfinished(this.files, this.files.resolve(HEAD_NAME));
    for await (const { path } of entriesOf(this.files, ''))
      if (isLeftOver(path.key)) await this.files.rm(path, { recursive: true }).catch(unlessMissing);
  }

  get #ifStagingIsMissing(): string {
    return `restore it, or give the commit up with: fs etl recover ${this.pipeline} --discard`;
  }

  #missing(name: string, advice: string): FilesystemError {
    return new FilesystemError('CORRUPT', `it is missing or damaged; ${advice}`, {
      operation: 'read',
      uri: this.uriOf(name),
    });
  }

  async #read<Content>(name: string, format: StoredFormat<Content>, ifMissing: string): Promise<Content> {
    try {
      return parseStored(await this.files.readFrom(name, { knownFile: true }).content(), this.uriOf(name), format);
    } catch (error) {
      throw isMissing(error) ? this.#missing(name, ifMissing) : error;
    }
  }
}
