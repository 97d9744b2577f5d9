import type { MessagePort, Worker } from 'node:worker_threads';
import { ignore } from '../abort.js';

/** In milliseconds. A thread that nobody uses ends after this long. */
const IDLE = 1000;

/** A message in either direction. A reply has the number of its request. */
export interface Envelope<Content> {
  id: number;
  content: Content;
}

/**
 * What a thread runs. It is sent as text, which needs no file and so survives bundling. It must therefore use nothing
 * from outside itself. Once it returns, the thread counts as ready.
 */
export type ThreadBody<Data> = (port: MessagePort, data: Data) => void;

/** A worker that keeps the process alive only while a request waits for it. */
export class Thread<Request, Reply> {
  readonly #waiting = new Map<number, { resolve: (reply: Reply) => void; reject: (error: unknown) => void }>();
  #count = 0;
  #users = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #hasEnded = false;

  private constructor(private readonly worker: Worker) {
    worker.on('message', ({ id, content }: Envelope<Reply>) => {
      this.#waiting.get(id)?.resolve(content);
      this.#waiting.delete(id);
      if (this.#waiting.size === 0) worker.unref();
    });
    worker.on('error', (error) => this.#end(error)).on('exit', () => this.#end(new Error('a thread ended early')));
    worker.unref();
    this.#endWhenIdle();
  }

  /** It gives nothing where a worker cannot start, as under a permission model. The caller then does the work itself. */
  static async start<Request, Reply, Data>(
    body: ThreadBody<Data>,
    data: Data,
  ): Promise<Thread<Request, Reply> | undefined> {
    const source = `const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
      (${body.toString()})(parentPort, workerData);
      parentPort.postMessage('ready');`;
    try {
      const { Worker } = process.getBuiltinModule('node:worker_threads');
      // The program's own flags and preloads are not for it.
      const options = {
        eval: true,
        workerData: data,
        execArgv: [],
        env: {},
        resourceLimits: { maxYoungGenerationSizeMb: 2 },
      };
      const worker = new Worker(source, options);
      await new Promise((resolve, reject) =>
        worker.once('message', resolve).once('error', reject).once('exit', reject),
      );
      return new Thread(worker);
    } catch {
      return undefined;
    }
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  /** The requests that it has not answered. */
  get load(): number {
    return this.#waiting.size;
  }

  /** Keeps it from ending, with whatever it remembers, until the function that this gives is called. */
  hold(): () => void {
    this.#users++;
    clearTimeout(this.#idleTimer);
    return () => void (--this.#users === 0 && this.#endWhenIdle());
  }

  async ask(content: Request): Promise<Reply> {
    if (this.#hasEnded) throw new Error('a thread ended early');
    const release = this.hold();
    const id = this.#count++;
    try {
      this.worker.postMessage({ id, content } satisfies Envelope<Request>);
      this.worker.ref();
      return await new Promise<Reply>((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
    } finally {
      release();
    }
  }

  #endWhenIdle(): void {
    this.#idleTimer = setTimeout(() => {
      this.#hasEnded = true;
      this.worker.terminate().catch(ignore);
    }, IDLE).unref();
  }

  #end(error: unknown): void {
    this.#hasEnded = true;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}
