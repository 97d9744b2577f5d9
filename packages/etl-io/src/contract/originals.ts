// What a source knew of a value that the plain value cannot hold. It lies in private fields of the objects themselves,
// so it follows them through users' code, and no comparison, copy or printout sees it.

/** Lets a subclass add its private fields to an object that exists. A WeakMap takes several times as long. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Lender {
  constructor(object: object) {
    return object;
  }
}

/** What a timestamp has beyond the milliseconds of its Date. */
export interface FineTime {
  /** From 0 to 999,999, after the Date's millisecond. */
  nanoseconds: number;
  /** It has no zone: the Date's UTC fields are what a clock showed. */
  isLocal: boolean;
}

/** For users' code, which cannot see the digits. Rows that go straight to a writer need no such warning. */
export const FINE_TIME_WARNING =
  'a Date shows no digits below a millisecond; they are written only if you pass the same Date object on, not a copy';

class FineDate extends Lender {
  readonly #fine: FineTime;
  readonly #time: number;

  constructor(date: Date, fine: FineTime) {
    super(date);
    this.#fine = fine;
    this.#time = date.getTime();
  }

  static readonly read = (date: Date): FineTime | undefined =>
    #fine in date && date.#time === date.getTime() ? date.#fine : undefined;
}

/** Gives a new Date the rest of its timestamp. */
export function withFineTime(date: Date, fine: FineTime): Date {
  if (fine.nanoseconds !== 0 || fine.isLocal) new FineDate(date, fine);
  return date;
}

/** The rest of a Date's timestamp, unless it has none or the Date has been set to another time. */
export const fineTimeOf = FineDate.read;

/** The JSON texts that some of an object's values were parsed from, by key. */
export type JsonTexts = Map<string, string>;

class JsonHolder extends Lender {
  readonly #texts: JsonTexts;

  constructor(holder: object, texts: JsonTexts) {
    super(holder);
    this.#texts = texts;
  }

  static readonly read = (holder: object): JsonTexts | undefined => (#texts in holder ? holder.#texts : undefined);
}

/** The texts as they were kept. A value may have changed since, which `jsonTextOf` checks. */
export const keptJsonTexts = JsonHolder.read;

/** Notes the JSON text that `holder[key]` was parsed from. The holder is a row, a structure, a map or a list. */
export function keepJsonText(holder: object, key: string | number, text: string): void {
  const texts = keptJsonTexts(holder);
  if (texts) texts.set(String(key), text);
  else if (Object.isExtensible(holder)) new JsonHolder(holder, new Map([[String(key), text]]));
}

/** Gives a copy of an object the JSON texts of the original. */
export function copyJsonTexts<Copy extends object>(original: object, copy: Copy): Copy {
  for (const [key, text] of keptJsonTexts(original) ?? []) keepJsonText(copy, key, text);
  return copy;
}
