import { RowError } from '../../contract/errors.js';
import { Utf8Column } from '../../contract/utf8-column.js';
import { ensure } from './damage.js';
import type { Page } from './pages.js';

const NO_PAGE: Page = { count: 0, values: () => null };

/** Walks through the entries of one leaf column in a row group. */
export class Cursor {
  #page = NO_PAGE;
  #entry = 0;
  #value = 0;

  /**
   * A value that a row cannot have goes to `onRefused` and counts as null, so that the columns stay in step. `fill` also
   * says where in its list that is.
   */
  constructor(
    private readonly pages: Iterator<Page, void>,
    private readonly highestDefinition: number,
    private readonly onRefused: (error: RowError, index?: number) => void,
  ) {}

  isAtEnd(): boolean {
    if (this.#entry < this.#page.count) return false;
    const next = this.pages.next();
    if (next.done) return true;
    this.#page = next.value;
    this.#entry = this.#value = 0;
    return false;
  }

  /** Of the next entry. */
  definition(): number {
    ensure(!this.isAtEnd(), 'it has too few values');
    return this.#page.definitions?.[this.#entry] ?? 0;
  }

  /** Of the next entry, or 0 after the last. */
  repetition(): number {
    return this.isAtEnd() ? 0 : (this.#page.repetitions?.[this.#entry] ?? 0);
  }

  take(): unknown {
    const isNull = this.definition() < this.highestDefinition;
    this.#entry++;
    if (isNull) return null;
    try {
      return this.#page.values(this.#value++);
    } catch (error) {
      return this.#refuse(error);
    }
  }

  /** Fills a list with the next values of a column that is not nested. */
  fill(list: unknown[]): void {
    const highest = this.highestDefinition;
    for (let index = 0; index < list.length;) {
      ensure(!this.isAtEnd(), 'it has too few values');
      const { count, definitions, values } = this.#page;
      let [entry, value] = [this.#entry, this.#value];
      const end = Math.min(list.length, index + count - entry);
      try {
        for (; index < end; index++, entry++)
          list[index] = definitions === undefined || definitions[entry] === highest ? values(value++) : null;
      } catch (error) {
        list[index] = this.#refuse(error, index);
        index++;
        entry++;
      }
      [this.#entry, this.#value] = [entry, value];
    }
  }

  /** The next values of such a column as the bytes that they are, if they are texts within one page. */
  takeTexts(length: number): Utf8Column | undefined {
    if (this.isAtEnd() || this.#entry + length > this.#page.count) return undefined;
    const { definitions, values } = this.#page;
    const { block, ends, indexes } = values.stored?.() ?? {};
    if (!block || !ends) return undefined;
    const bounds = new Int32Array(2 * length).fill(-1);
    let value = this.#value;
    for (let index = 0, entry = this.#entry; index < length; index++, entry++) {
      if (definitions !== undefined && definitions[entry] !== this.highestDefinition) continue;
      const text = indexes ? (indexes[value++] as number) : value++;
      ensure(text + 1 < ends.length, 'a value is not in its dictionary');
      bounds[2 * index] = (ends[text] as number) + 4;
      bounds[2 * index + 1] = ends[text + 1] as number;
    }
    this.#entry += length;
    this.#value = value;
    return new Utf8Column(block, length, bounds);
  }

  #refuse(error: unknown, index?: number): null {
    if (!(error instanceof RowError)) throw error;
    this.onRefused(error, index);
    return null;
  }
}
