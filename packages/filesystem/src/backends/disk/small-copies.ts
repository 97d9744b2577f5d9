// Copies small files to free names on threads of their own. Each takes a dozen system calls, which one thread makes no
// faster than `cp` does. Whatever is out of the ordinary is left to the usual way, which knows what to say of it.
import type { Stats } from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import type { Entry } from '../../contract/backend.js';
import { nodeOs } from '../../support/builtins.js';
import { type Envelope, Thread } from '../../support/threads/thread.js';
import { etagOfDisk, SMALL_FILE } from './disk.js';
import { temporaryName } from './temporary-names.js';
import { siblingOf } from './writer.js';

const MOST_THREADS = 4;
const BATCH_SIZE = 32;
/** In milliseconds a file. A slower disk is better served by the many requests at once of the usual way. */
const SLOW_DISK = 5;
/** After so many in a row that were slow or failed, the threads get no more. */
const MOST_POOR_BATCHES = 3;

type Identity = Pick<Stats, 'dev' | 'ino' | 'size' | 'mtimeMs' | 'ctimeMs' | 'mode'>;

/** The source must still have the size and the change time that were listed. */
type Order = [from: string, staged: string, to: string, size: number, changed: number, mode: number, seconds: number];

interface Batch {
  /** Null where a call failed, as it does on a disk that has no hard links. */
  written: (Identity | null | undefined)[];
  milliseconds: number;
}

export class SmallCopier {
  readonly #threads: Thread<Order[], Batch>[] = [];
  #waiting: { order: Order; done: (written: Identity | undefined) => void }[] = [];
  #poorBatches = 0;

  constructor() {
    for (let count = Math.min(nodeOs().availableParallelism(), MOST_THREADS); count > 0; count--)
      void Thread.start<Order[], Batch, number>(copyForever, SMALL_FILE).then(
        (thread) => thread && this.#threads.push(thread),
      );
  }

  /** Gives what was written. If it gives nothing, nothing has changed. */
  copy(
    from: string,
    { size, changed, mode, modified }: Entry,
    to: string,
    key: string,
  ): Promise<Entry | undefined> | undefined {
    const seconds = Number(modified) / 1000;
    const isUsable = this.#poorBatches < MOST_POOR_BATCHES && this.#threads.some(({ hasEnded }) => !hasEnded);
    if (!isUsable || size === 0 || size > SMALL_FILE || changed === undefined || mode === undefined || !(seconds >= 0))
      return undefined;
    const order: Order = [from, siblingOf(to, temporaryName()), to, size, changed, mode, seconds];
    return new Promise((resolve) => {
      const count = this.#waiting.push({ order, done: (written) => resolve(written && entryOf(key, written)) });
      if (count === BATCH_SIZE) void this.#send();
      else if (count === 1) setImmediate(() => void this.#send());
    });
  }

  async #send(): Promise<void> {
    const jobs = this.#waiting.splice(0);
    if (jobs.length === 0) return;
    const [thread] = this.#threads.filter(({ hasEnded }) => !hasEnded).sort((one, other) => one.load - other.load);
    const batch = await thread?.ask(jobs.map(({ order }) => order)).catch(() => undefined);
    const isPoor = !batch || batch.milliseconds > SLOW_DISK * jobs.length || batch.written.every((one) => one === null);
    this.#poorBatches = isPoor ? this.#poorBatches + 1 : 0;
    jobs.forEach(({ done }, index) => done(batch?.written[index] ?? undefined));
  }
}

function entryOf(key: string, stats: Identity): Entry {
  const { size, mtimeMs, ctimeMs: changed, mode } = stats;
  return {
    key,
    type: 'file',
    size,
    modified: new Date(Math.round(mtimeMs)),
    etag: etagOfDisk(stats),
    changed,
    mode: mode & 0o777,
  };
}

function copyForever(port: MessagePort, largest: number): void {
  const fs = process.getBuiltinModule('node:fs');
  const bytes = Buffer.allocUnsafeSlow(largest);

  function using<T>(fd: number, work: (fd: number) => T): T {
    try {
      return work(fd);
    } finally {
      fs.closeSync(fd);
    }
  }

  function copy([from, staged, to, size, changed, mode, seconds]: Order): Identity | undefined {
    if (fs.lstatSync(to, { throwIfNoEntry: false })) return undefined;
    // It must not wait, should the file have become a pipe.
    const isAsListed = using(fs.openSync(from, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0)), (fd) => {
      const count = fs.readSync(fd, bytes, 0, size, 0);
      const now = fs.fstatSync(fd);
      return count === size && now.size === size && now.ctimeMs === changed;
    });
    if (!isAsListed) return undefined;

    const opened = fs.openSync(staged, 'wx', mode);
    let own: Stats;
    try {
      own = using(opened, (fd) => {
        if (fs.writeSync(fd, bytes, 0, size, 0) !== size) throw new Error('a short write');
        fs.futimesSync(fd, seconds, seconds);
        return fs.fstatSync(fd);
      });
      // Unlike a rename, this cannot replace a file that has come meanwhile.
      fs.linkSync(staged, to);
    } finally {
      fs.unlinkSync(staged);
    }
    // Naming the file moved its change time.
    const named = fs.lstatSync(to, { throwIfNoEntry: false });
    const isOurs = named?.ino === own.ino && named.size === size && named.mtimeMs === own.mtimeMs;
    return {
      dev: own.dev,
      ino: own.ino,
      size,
      mtimeMs: own.mtimeMs,
      ctimeMs: (isOurs ? named : own).ctimeMs,
      mode: own.mode,
    };
  }

  port.on('message', ({ id, content: orders }: Envelope<Order[]>) => {
    const started = Date.now();
    const written = orders.map((order) => {
      try {
        return copy(order);
      } catch {
        return null;
      }
    });
    port.postMessage({ id, content: { written, milliseconds: Date.now() - started } } satisfies Envelope<Batch>);
  });
}
