import type { Capabilities } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { MiB } from '../../support/buffer-pool.js';

/** Where a file is cut into parts. Its text form is stored with uploads: `8388608`, or `8388608x1000` if it grows. */
export class PartLayout {
  /** The size doubles after every `doubleEvery` parts. */
  private constructor(
    readonly firstSize: number,
    private readonly doubleEvery = Infinity,
  ) {}

  /** Equal parts, enlarged if the store would not take so many. */
  static forSize(size: number, limits: Capabilities['parts'], preferred = limits.size): PartLayout {
    const smallest = size / limits.maxCount;
    const partSize = preferred >= smallest ? preferred : Math.ceil(smallest / MiB) * MiB;
    if (smallest > limits.maxSize) throw tooLarge(limits);
    return new PartLayout(Math.min(Math.max(partSize, limits.minSize), limits.maxSize));
  }

  /** Parts that double ten times before the count runs out, for a hundred times the room, unless they must be equal. */
  static forStream(limits: Capabilities['parts'], preferred = limits.size): PartLayout {
    const partSize = Math.min(Math.max(preferred, limits.minSize), limits.maxSize);
    return new PartLayout(partSize, limits.equal ? Infinity : Math.ceil(limits.maxCount / 10));
  }

  static parse(text: string | undefined): PartLayout | undefined {
    const [, size, doubleEvery] = /^([1-9]\d{3,})(?:x([1-9]\d*))?$/.exec(text ?? '') ?? [];
    return size === undefined ? undefined : new PartLayout(Number(size), Number(doubleEvery ?? Infinity));
  }

  sizeOf(index: number): number {
    return this.firstSize * 2 ** Math.floor(index / this.doubleEvery);
  }

  countFor(size: number): number {
    let count = 0;
    for (let offset = 0; offset < size; count++) offset += this.sizeOf(count);
    return count;
  }

  toString(): string {
    return this.doubleEvery === Infinity ? `${this.firstSize}` : `${this.firstSize}x${this.doubleEvery}`;
  }
}

export function streamTooLong({ maxCount }: Capabilities['parts'], sent: number): FilesystemError {
  return new FilesystemError(
    'LIMIT_EXCEEDED',
    `the stream goes on past the ${sent} bytes that fit in ${maxCount} parts; raise partSize (--part-size) or block_size`,
  );
}

function tooLarge({ maxCount, maxSize }: Capabilities['parts']): FilesystemError {
  return new FilesystemError(
    'LIMIT_EXCEEDED',
    `the file does not fit in ${maxCount} parts of at most ${maxSize} bytes`,
  );
}
