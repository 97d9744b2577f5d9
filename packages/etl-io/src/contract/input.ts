/** A file's bytes, already unpacked if it was compressed or in an archive. */
export interface Input {
  /** For messages. A bare stream has none. */
  readonly uri: string | undefined;
  /** Its path from the folder or the fixed start of the pattern that was asked for. */
  readonly name?: string;
  /** From the start to the end. */
  chunks(): AsyncIterable<Uint8Array>;
  /** In place of `chunks`, for a format that jumps about. A stream is first copied to a temporary file. */
  seekable(): Promise<SeekableInput>;
}

/** One version of a file, read by ranges. A range is clamped to the size. */
export interface SeekableInput {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  chunks(offset: number, length: number): AsyncIterable<Uint8Array>;
}
