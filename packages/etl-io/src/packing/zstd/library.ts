// zstddec is used for its build of libzstd alone, and its version is pinned for this. Its own streaming cannot wait for
// input and ignores libzstd's errors, as that of @hpcc-js/wasm-zstd does. fzstd checks no checksum.
import { ZSTDDecoder } from 'zstddec/stream';

export interface Libzstd {
  memory: { buffer: ArrayBuffer };
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  /** Gives 0 at the end of a frame, and an error's code as a negative number. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

declare const WebAssembly: { instantiate(module: object, imports: object): Promise<{ exports: Libzstd }> };

let compiled: Promise<object> | undefined;

/** An instance with memory of its own, which is freed with it. */
export async function loadLibzstd(): Promise<Libzstd> {
  const imports = { env: { emscripten_notify_memory_growth: () => undefined } };
  return (await WebAssembly.instantiate(await (compiled ??= compile()), imports)).exports;
}

async function compile(): Promise<object> {
  const first = await compiledBy(new ZSTDDecoder());
  if (first) return first;
  // The package compiles only once, and other code in this process has had it do so.
  const copy = (await import(`${import.meta.resolve('zstddec/stream')}?copy`)) as { ZSTDDecoder: typeof ZSTDDecoder };
  return (await compiledBy(new copy.ZSTDDecoder())) as object;
}

async function compiledBy(decoder: {
  init(): Promise<void>;
  _init(result: { module: object }): void;
}): Promise<object | undefined> {
  let module: object | undefined;
  const finish = decoder._init.bind(decoder);
  decoder._init = (result) => {
    module = result.module;
    finish(result);
  };
  await decoder.init();
  return module;
}
