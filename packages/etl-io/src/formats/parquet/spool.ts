import { ScratchFile } from '../../support/scratch-file.js';

/** A small file needs no temporary folder. */
const MEMORY = 16 * 1024 ** 2;

/** Gives bytes that were put aside. */
export type Held = () => Uint8Array | Promise<Uint8Array>;

/** Keeps bytes until the end of a write: the first in memory, and the rest in a temporary file. */
export class Spool {
  #room = MEMORY;
  #file: ScratchFile | undefined;

  /** Calls must not overlap. */
  async put(bytes: Uint8Array): Promise<Held> {
    if ((this.#room -= bytes.length) >= 0) return inMemory(bytes);
    const file = (this.#file ??= await ScratchFile.create());
    return inFile(file, await file.append(bytes), bytes.length);
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

// Apart, since closures of one function share their variables, and would all keep the bytes alive.
export const inMemory =
  (bytes: Uint8Array): Held =>
  () =>
    bytes;

const inFile =
  (file: ScratchFile, offset: number, length: number): Held =>
  () =>
    file.read(offset, length);
