import type { Hash } from 'node:crypto';
import type { MessagePort } from 'node:worker_threads';
import { MD5_LAYOUT, MD5_SINES, md5Kernel } from './md5-kernel.js';
import { type Envelope, Thread } from './thread.js';

/** Some bytes to hash: by themselves, as the next of a series, or both in one pass. */
export interface Md5Request {
  /** In shared memory, which must stay as it is until the reply. */
  bytes: Uint8Array;
  isAlone: boolean;
  /** Others are about to follow. */
  mayWait?: boolean;
  /** With `inLanes`, all its pieces but the last have a multiple of 64 bytes. */
  series?: { id: number; isLast: boolean; inLanes: boolean };
}

export interface Md5Reply {
  alone?: string;
  series?: string;
}

export type Md5Thread = Thread<Md5Request, Md5Reply>;

type Setup = typeof MD5_LAYOUT & { kernel: Uint8Array; sineValues: number[]; company: number; patience: number };

interface Wasm {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: { buffer: ArrayBuffer }; run: (length: number) => void } };
}

/** A request that may wait does so for this many others, or for so many milliseconds, to share a pass with them. */
const [COMPANY, PATIENCE] = [2, 150];

let shared: Promise<Md5Thread | undefined> | undefined;

/** The process's one thread for hashing, if it can have one. */
export async function md5Thread(): Promise<Md5Thread | undefined> {
  const known = shared;
  const thread = await (shared ??= Thread.start(hashForever, {
    ...MD5_LAYOUT,
    kernel: md5Kernel(),
    sineValues: MD5_SINES,
    company: COMPANY,
    patience: PATIENCE,
  }));
  if (!thread?.hasEnded) return thread;
  if (known === shared) shared = undefined;
  return md5Thread();
}

function hashForever(
  port: MessagePort,
  { lanes, sines, input, laneBytes, kernel, sineValues, company, patience }: Setup,
): void {
  const { createHash } = process.getBuiltinModule('node:crypto');
  const { receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');

  interface Digest {
    words: Uint32Array;
    length: number;
    native?: Hash;
  }
  interface Task {
    digest: Digest;
    /** What is left of its bytes, and after the last of a message, of the padding. */
    rest: Uint8Array;
    needsPadding: boolean;
    mayWait?: boolean;
    done: (hex: string) => void;
  }

  const allSeries = new Map<number, Digest>();
  let tasks: Task[] = [];
  const fresh = (): Digest => ({ words: Uint32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476), length: 0 });

  function padded({ digest, rest }: Task): Uint8Array {
    const block = Buffer.alloc(rest.length < 56 ? 64 : 128);
    block.set(rest);
    block[rest.length] = 0x80;
    block.writeBigUInt64LE(BigInt(digest.length + rest.length) * 8n, block.length - 8);
    return block;
  }

  function startKernel(): (running: Task[]) => void {
    const wasm = Reflect.get(globalThis, 'WebAssembly') as Wasm;
    const { memory, run } = new wasm.Instance(new wasm.Module(kernel)).exports;
    const [bytes, words] = [new Uint8Array(memory.buffer), new Uint32Array(memory.buffer)];
    sineValues.forEach((sine, step) => words.fill(sine, sines / 4 + lanes * step, sines / 4 + lanes * (step + 1)));
    return (running) => {
      for (const task of running)
        if (task.needsPadding && task.rest.length < 64) [task.rest, task.needsPadding] = [padded(task), false];
      const length = Math.min(laneBytes, ...running.map(({ rest }) => rest.length - (rest.length % 64)));
      if (length === 0) throw new Error('a piece of a series has no whole blocks');
      running.forEach(({ digest, rest }, lane) => {
        bytes.set(rest.subarray(0, length), input + lane * laneBytes);
        for (let at = 0; at < 4; at++) words[lanes * at + lane] = digest.words[at] as number;
      });
      run(length);
      running.forEach((task, lane) => {
        for (let at = 0; at < 4; at++) task.digest.words[at] = words[lanes * at + lane] as number;
        task.digest.length += length;
        task.rest = task.rest.subarray(length);
        if (task.rest.length === 0 && !task.needsPadding)
          task.done(Buffer.from(task.digest.words.buffer).toString('hex'));
      });
    };
  }

  /** The lanes are used only where they exist, and agree with OpenSSL. */
  function provenKernel(): ReturnType<typeof startKernel> | undefined {
    try {
      const advance = startKernel();
      let agreeing = 0;
      const trials = Array.from({ length: lanes }, (_, lane): Task => {
        const rest = Buffer.alloc(130, `lane ${lane}`);
        const done = (hex: string): void => void (hex === createHash('md5').update(rest).digest('hex') && agreeing++);
        return { digest: fresh(), rest, needsPadding: true, done };
      });
      advance(trials);
      advance(trials);
      return agreeing === lanes ? advance : undefined;
    } catch {
      return undefined;
    }
  }
  const advance = provenKernel();

  function accept({ id, content: { bytes, isAlone, mayWait, series } }: Envelope<Md5Request>): void {
    const reply: Md5Reply = {};
    let left = Number(isAlone) + Number(series !== undefined);
    const queue = (key: 'alone' | 'series', digest: Digest, needsPadding: boolean): void => {
      const task: Task = {
        ...{ digest, needsPadding, mayWait, rest: bytes },
        done(hex) {
          if (needsPadding) reply[key] = hex;
          tasks = tasks.filter((other) => other !== task);
          if (--left === 0) port.postMessage({ id, content: reply } satisfies Envelope<Md5Reply>);
        },
      };
      tasks.push(task);
    };
    if (series) {
      const digest = allSeries.get(series.id) ?? {
        ...fresh(),
        native: advance && series.inLanes ? undefined : createHash('md5'),
      };
      if (series.isLast) allSeries.delete(series.id);
      else allSeries.set(series.id, digest);
      queue('series', digest, series.isLast);
    }
    if (isAlone) queue('alone', fresh(), true);
  }

  let timer: NodeJS.Timeout | undefined;
  function work(isPatient: boolean): void {
    clearTimeout(timer);
    for (;;) {
      for (let next; (next = receiveMessageOnPort(port));) accept(next.message as Envelope<Md5Request>);
      // A series goes one piece at a time.
      const ready = tasks.filter((task) => tasks.find(({ digest }) => digest === task.digest) === task);
      const [oldest] = ready;
      if (!oldest) return;
      const inLanes = ready.filter(({ digest }) => !digest.native).slice(0, lanes);
      const isNew = ready.every(({ digest, needsPadding }) => digest.length === 0 && !digest.native && needsPadding);
      if (advance && isNew && isPatient && ready.length <= company && ready.every(({ mayWait }) => mayWait))
        return void (timer = setTimeout(work, patience, false));
      isPatient = true;
      // One message by itself is faster outside the lanes.
      if (advance && !oldest.digest.native && !(isNew && ready.length === 1)) advance(inLanes);
      else {
        const hash = (oldest.digest.native ?? createHash('md5')).update(oldest.rest);
        oldest.done(oldest.needsPadding ? hash.digest('hex') : '');
      }
    }
  }
  port.on('message', (request: Envelope<Md5Request>) => {
    accept(request);
    work(true);
  });
}
