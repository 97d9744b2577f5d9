import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../../contract/errors.js';
import { type Limits, pastLimit, recordTooLong } from '../../contract/limits.js';
import type { Element } from './element.js';
import type { Listener } from './scanner.js';

const HINT = ', or record (--record) names too large an element';
const MOST_OUTSIDE = 48;

/** An element takes far more memory than `<a/>` takes characters, so their count is bounded too. */
export const mostNodes = ({ recordSize }: Limits): number => Math.max(1024 ** 2, recordSize / 16);

export const tooManyNodes = (limits: Limits, line: number): Error =>
  pastLimit('recordSize', `a record has more than ${mostNodes(limits)} values${HINT}`, line);

/** Tells from the open elements whether the last is a record. A path is the end of theirs, or with `/` in front all. */
export function recordMatcher(record: string): (open: readonly Element[]) => boolean {
  const steps = record.replace(/^\/\/?|\/$/g, '').split('/');
  if (!steps.every((step) => /^[^\s<>[\]@*()=]+$/.test(step)))
    throw invalid(`record (--record) must be an element's name or a path such as orders/order, not ${shown(record)}`);
  const isWhole = /^\/(?!\/)/.test(record);
  return (open) => {
    const skipped = open.length - steps.length;
    if (isWhole ? skipped !== 0 : skipped < 0) return false;
    return steps.every((step, index) => step === open[skipped + index]?.local || step === open[skipped + index]?.name);
  };
}

/** Gathers each record as a tree, and notes where there is data outside them. */
export class Records implements Listener {
  /** Whole records, for the taking. */
  readonly found: Element[] = [];
  /** The characters and the count of all records so far. */
  size = 0;
  count = 0;
  /** The first few paths of data that is in no record. A last `…` stands for any more. */
  readonly outside = new Set<string>();
  readonly #open: Element[] = [];
  #record: Element | undefined;
  #lastClosed: Element | undefined;
  #start = 0;
  #nodes = 0;

  constructor(
    private readonly isRecord: (open: readonly Element[]) => boolean,
    private readonly limits: Limits,
  ) {}

  open(element: Element, start: number): void {
    const parent = this.#open.at(-1);
    this.#open.push(element);
    if (this.#record && parent) {
      if (parent.children) parent.children.push(element);
      else parent.children = [element];
      this.#nodes += 1 + (element.attributes?.length ?? 0);
      if (this.#nodes > mostNodes(this.limits)) throw tooManyNodes(this.limits, this.#record.line);
    } else if (this.isRecord(this.#open)) [this.#record, this.#start, this.#nodes] = [element, start, 0];
    else for (const { local } of element.attributes ?? []) this.#noteOutside(`/@${local}`);
  }

  text(text: string, isData: boolean): void {
    const element = this.#open.at(-1);
    if (this.#record && element) {
      element.text += text;
      element.hasText ||= isData;
    } else if (isData) this.#noteOutside('');
  }

  close(end: number): void {
    const element = (this.#lastClosed = this.#open.pop());
    if (!this.#record || !element) return;
    if (element !== this.#record) {
      (this.#open.at(-1) as Element).text += element.text;
      return;
    }
    this.requireSize(end);
    this.found.push(element);
    this.size += end - this.#start;
    this.count++;
    this.#record = undefined;
  }

  retract(): void {
    if (this.found.at(-1) === this.#lastClosed) this.found.pop();
  }

  /** Refuses a record that is still open this far into the text. */
  requireSize(position: number): void {
    if (this.#record && position - this.#start > this.limits.recordSize)
      throw recordTooLong(this.limits, this.#record.line, HINT);
  }

  #noteOutside(end: string): void {
    const isFull = this.outside.size >= MOST_OUTSIDE;
    if (this.outside.size > MOST_OUTSIDE) return;
    const path = this.#open.map(({ local }) => local).join('/') + end;
    if (!this.outside.has(path)) this.outside.add(isFull ? '…' : path);
  }
}
