import { isAbsent } from '../../backends/disk/system-errors.js';
import { messageOf } from '../../contract/errors.js';
import { nodeFs, nodeOs, nodePath } from '../../support/builtins.js';
import { randomId } from '../../support/digest.js';
import { splitLines } from '../../support/text.js';

const VERSION = 1;

/** Whoever keeps state, such as a transfer. */
export interface StateOwner {
  readonly options: { stateDirectory?: string; dryRun?: boolean };
  warn(message: string): void;
}

/**
 * A file of lines in the user's cache folder, under a header that names its format. Each line is written at once,
 * so a killed process loses none. State only saves work: trouble with it is a warning, and the work goes on.
 */
export class StateFile {
  readonly #path: string;
  readonly #header: string;
  #fd: number | undefined;
  /** The file exists and has this version's header. */
  #isUsable = false;
  #hasFailed = false;

  constructor(
    private readonly owner: StateOwner,
    format: 'sync' | 'copied' | 'upload' | 'probed',
    name: string,
  ) {
    this.#path = nodePath.join(owner.options.stateDirectory ?? defaultStateDirectory(), format, name);
    this.#header = `crossmount-${format} ${VERSION}`;
  }

  get exists(): boolean {
    return this.#isUsable;
  }

  /** A crash may have cut any line short, so callers check each. */
  async *lines(): AsyncGenerator<string> {
    try {
      for await (const line of splitLines(nodeFs.createReadStream(this.#path, 'utf8'))) {
        if (this.#isUsable) yield line;
        else if (line === this.#header) this.#isUsable = true;
        else return;
      }
    } catch (error) {
      if (!isAbsent(error)) this.#warn(error);
    }
  }

  append(line: string): void {
    if (this.#hasFailed || this.owner.options.dryRun) return;
    try {
      if (this.#fd === undefined) {
        nodeFs.mkdirSync(nodePath.dirname(this.#path), { recursive: true, mode: 0o700 });
        if (!this.#isUsable) nodeFs.writeFileSync(this.#path, this.#header, { mode: 0o600 });
        this.#fd = nodeFs.openSync(this.#path, 'a');
        this.#isUsable = true;
      }
      // The line break comes first, so that a line cut short never swallows the next.
      nodeFs.writeSync(this.#fd, `\n${line}`);
    } catch (error) {
      this.#warn(error);
    }
  }

  async replace(lines: Iterable<string>): Promise<void> {
    if (this.#hasFailed || this.owner.options.dryRun) return;
    const staged = `${this.#path}.${randomId()}`;
    try {
      await nodeFs.promises.writeFile(staged, inBlocks(this.#header, lines), { mode: 0o600 });
      await nodeFs.promises.rename(staged, this.#path);
    } catch (error) {
      this.#warn(error);
      await this.#unlink(staged);
    }
  }

  async remove(): Promise<void> {
    this.close();
    this.#isUsable = false;
    if (!this.owner.options.dryRun) await this.#unlink(this.#path);
  }

  close(): void {
    if (this.#fd !== undefined) nodeFs.closeSync(this.#fd);
    this.#fd = undefined;
  }

  async #unlink(path: string): Promise<void> {
    await nodeFs.promises.unlink(path).catch((error: unknown) => isAbsent(error) || this.#warn(error));
  }

  #warn(error: unknown): void {
    if (!this.#hasFailed)
      this.owner.warn(`Cannot keep state, so the next run will redo some work: ${messageOf(error)}`);
    this.#hasFailed = true;
  }
}

function* inBlocks(header: string, lines: Iterable<string>): Generator<string> {
  let block = header;
  for (const line of lines) {
    block += `\n${line}`;
    if (block.length < 65_536) continue;
    yield block;
    block = '';
  }
  yield block;
}

function defaultStateDirectory(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const inHome = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return nodePath.join(XDG_CACHE_HOME || LOCALAPPDATA || nodePath.join(nodeOs().homedir(), inHome), 'crossmount');
}
