import type { Commit } from '../contract/commit.js';
import type { RunContext } from '../contract/run-context.js';

export const FILES_KEY = 'crossmount.files';

/** A file's latest version, the hash of that, and those of its earlier contents. */
type Entry = [uri: string, version: string, hash: string, ...earlier: string[]];

/** Each content that a pipeline has loaded under each name. */
export class LoadedFiles {
  readonly #entries = new Map<string, Entry>();

  /** One for all the sources of a run, which must have begun to remember. */
  static of(context: RunContext, commit: Commit): Promise<LoadedFiles> {
    return context.shared(FILES_KEY, () => new LoadedFiles(commit));
  }

  private constructor(private readonly commit: Commit) {
    for (const entry of (commit.recall(FILES_KEY) as Entry[] | undefined) ?? []) this.#entries.set(entry[0], entry);
  }

  /** The hash of a file that was loaded in this very version. */
  hashOf(uri: string, version: string): string | undefined {
    const entry = this.#entries.get(uri);
    return entry?.[1] === version ? entry[2] : undefined;
  }

  has(uri: string, hash: string): boolean {
    return this.#entries.get(uri)?.includes(hash, 2) ?? false;
  }

  hasName(uri: string): boolean {
    return this.#entries.has(uri);
  }

  add(uri: string, version: string, hash: string): void {
    const earlier =
      this.#entries
        .get(uri)
        ?.slice(2)
        .filter((each) => each !== hash) ?? [];
    this.#entries.set(uri, [uri, version, hash, ...earlier]);
    this.commit.remember(FILES_KEY, () => [...this.#entries.values()]);
  }
}
