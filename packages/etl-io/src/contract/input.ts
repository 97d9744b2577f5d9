/** A file's bytes, already unpacked if it was compressed or in an archive. */
export interface Input {
  /** For messages. A bare stream has none. */
  readonly uri: string | undefined;
  /** The file's path, relative to the folder that was asked for, or to the part of the pattern before any wildcard. */
  readonly name?: string;
  /** Streams the whole file. */
  chunks(): AsyncIterable<Uint8Array>;
  /** Random access, for use instead of `chunks`. A stream is first copied to a temporary file. */
  seekable(): Promise<SeekableInput>;
}

/** One version of a file, read by ranges. A range is clamped to the size. */
export interface SeekableInput {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  chunks(offset: number, length: number): AsyncIterable<Uint8Array>;
}
