import { RowError } from '../../contract/errors.js';

// The zip code is our own for two reasons: yazl and fflate cannot carry a member over as it is stored, which an append
// needs, and neither yauzl nor fflate checks a CRC.

/** What each kind of record starts with. */
export const SIGNATURE = {
  local: 0x04034b50,
  descriptor: 0x08074b50,
  central: 0x02014b50,
  end64: 0x06064b50,
  locator: 0x07064b50,
  end: 0x06054b50,
} as const;

/** The bytes of each kind of record, before its parts of varying length. */
export const FIXED = { local: 30, central: 46, end64: 56, locator: 20, end: 22 } as const;

export const FLAG = { encrypted: 0x1, descriptor: 0x8, utf8: 0x800 } as const;
export const STORED = 0;
export const DEFLATED = 8;

/** In a field of that width, these say that the number is in a zip64 record. */
export const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;
export const ZIP64_FIELD = 0x0001;

/** A member as the zip's index describes it. */
export interface Entry {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header lies. */
  readonly offset: number;
  /** The fixed part of its record in the index, whose sizes and offset the fields above replace. */
  readonly header: Buffer;
  readonly rawName: Buffer;
  /** Its extra fields, apart from zip64's. */
  readonly extra: Buffer;
  readonly comment: Buffer;
}

export const flagsOf = ({ header }: Entry): number => header.readUInt16LE(8);
export const methodOf = ({ header }: Entry): number => header.readUInt16LE(10);
export const crcOf = ({ header }: Entry): number => header.readUInt32LE(16);

export const damagedZip = (detail: string, cause?: unknown): RowError =>
  new RowError(`the zip is damaged or cut short (${detail}); get the file again`, { cause });
