/** A value as a page takes it. A decimal is its digits as a whole number. */
export type Stored = string | number | bigint | boolean | Uint8Array;

/** Takes a leaf column's values. */
export interface Encoder {
  /** What the column holds, for messages. */
  holds: string;
  /** Gives `undefined` for a value that the column cannot hold exactly. */
  encode: (value: unknown) => Stored | undefined;
}

export interface EncodeSettings {
  timeZone: string | undefined;
  /** A schema asked for the column's type, so a Date or bytes in JSON may take their spelling as text. */
  isDeclared: boolean;
  /** The values are told to be single-precision, so `0.1` stands for the nearest such float. */
  isSingle: boolean;
  /** The values are told to be instants, so text with no zone, as MySQL's `timestamp` is, is in UTC. */
  areInstants: boolean;
  /** A refusal leads to a wider type, so even a value that would only lose a detail is refused. */
  canWiden: boolean;
  /** Hears that a timestamp was cut to so many decimals. */
  onDroppedDigits: (digits: number) => void;
}
