import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import type { Limits } from '../contract/limits.js';
import type { MatchOptions } from '../contract/options.js';
import { type Zone, zoneOf } from '../values/zones.js';
import { Convention } from './convention.js';
import { DateSpelling, type Order } from './date-spelling.js';
import { type Mark, NumberSpelling } from './number-spelling.js';

/** For inferring types: `="007"` says that it is text, so it must not pass for the number 7. */
export const AS_WRITTEN = { excelText: false };

/** What the columns of one file share. */
export class Reading {
  isAllText = false;
  mayUseDecimalComma = false;
  readonly zone: Zone;
  readonly isZoneGiven: boolean;
  readonly nulls: ReadonlySet<string>;
  readonly #marks = new Convention<Mark>();
  readonly #orders = new Convention<Order>();
  readonly #conventions: Convention<string>[] = [];

  constructor(
    readonly options: MatchOptions & { excelText?: boolean; keepsText?: boolean; ignoresSizes?: boolean },
    readonly limits: Limits,
    readonly warn: (message: string) => void,
  ) {
    if (![undefined, '.', ','].includes(options.decimalMark)) throw invalid('decimalMark is "." or ","');
    this.zone = zoneOf(options.timeZone);
    this.isZoneGiven = options.timeZone !== undefined;
    this.nulls = new Set(options.nulls);
  }

  get needsEvidence(): boolean {
    return this.#conventions.some((convention) => convention.needsEvidence);
  }

  /** Takes in what a batch says of its file. */
  note({ isAllText = false, mayUseDecimalComma = false }: RowBatch): void {
    this.isAllText ||= isAllText;
    this.mayUseDecimalComma ||= mayUseDecimalComma;
  }

  numbers(isWhole: boolean, isPercent = false): NumberSpelling {
    const marks = new Convention(this.#marks, this.options.decimalMark);
    this.#conventions.push(marks);
    return new NumberSpelling(marks, this, isWhole, isPercent);
  }

  dates(format = this.options.dateFormat): DateSpelling {
    const orders = new Convention(this.#orders);
    this.#conventions.push(orders);
    return new DateSpelling(orders, format, this.warn);
  }
}
