import { readSync } from 'node:fs';
import { type Limits, recordTooLong } from '../../contract/limits.js';
import { ScratchFile } from '../../support/scratch-file.js';
import { unescapeText } from './escapes.js';
import type { Parts } from './xml-parts.js';
import type { Tag, XmlHandler } from './xml-scanner.js';

/** Characters of XML whose strings stay in memory. A string is a slice of that text, and keeps it alive. */
const HELD_XML = 16 * 1024 ** 2;
const PAGE_CHARACTERS = 4096;
const CACHED_BYTES = 2 * 1024 ** 2;

/** The next strings, and how far into their part they end. */
export interface StringStep {
  items: string[];
  position: number;
}

/** Joins the runs of each string item, and leaves out its phonetic guide. */
class ItemReader implements XmlHandler {
  readonly items: string[] = [];
  position = 0;
  #item = '';
  #run: string | undefined;
  #isPhonetic = false;

  constructor(private readonly limits: Limits) {}

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
    else if (name === 't' && !this.#isPhonetic) this.#run = '';
  }

  text(text: string): void {
    if (this.#run === undefined) return;
    this.#run += text;
    if (this.#item.length + this.#run.length > this.limits.recordSize) throw recordTooLong(this.limits);
  }

  close(name: string, tag: Tag): void {
    if (name === 'rPh') this.#isPhonetic = false;
    else if (name === 't') {
      this.#item += unescapeText(this.#run ?? '');
      this.#run = undefined;
    } else if (name === 'si') {
      this.items.push(this.#item);
      this.#item = '';
      this.position = tag.end;
    }
  }
}

/** The strings that cells point to. The first are in memory, and the rest in pages of a temporary file. */
export class SharedStrings {
  readonly #held: string[] = [];
  #count = 0;
  #file: ScratchFile | undefined;
  /** For each page, the index of its first string and its offset in the file. */
  readonly #firstIndexes: number[] = [];
  readonly #offsets: number[] = [];
  readonly #cache = new Map<number, string[]>();
  #cachedBytes = 0;

  static load(parts: Parts, part: string | undefined): Promise<SharedStrings> {
    return SharedStrings.from(part === undefined ? [] : parts.steps(part, new ItemReader(parts.archive.limits)));
  }

  static async from(steps: AsyncIterable<StringStep> | Iterable<StringStep>): Promise<SharedStrings> {
    const strings = new SharedStrings();
    try {
      for await (const { items, position } of steps) {
        if (position > HELD_XML) await strings.#spill(items.splice(0));
        else for (const item of items.splice(0)) strings.#count = strings.#held.push(item);
      }
      return strings;
    } catch (error) {
      await strings.close();
      throw error;
    }
  }

  get(index: number): string | undefined {
    if (index < this.#held.length) return this.#held[index];
    if (!this.#file || !(index < this.#count)) return undefined;
    let page = 0;
    for (let end = this.#firstIndexes.length; end - page > 1;) {
      const middle = (page + end) >> 1;
      if ((this.#firstIndexes[middle] as number) <= index) page = middle;
      else end = middle;
    }
    return (this.#cache.get(page) ?? this.#readPage(this.#file, page))[index - (this.#firstIndexes[page] as number)];
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }

  /** A page is JSON, which unlike UTF-8 holds half a surrogate pair. */
  async #spill(items: readonly string[]): Promise<void> {
    this.#file ??= await ScratchFile.create();
    const pages: Buffer[] = [];
    let offset = this.#file.size;
    for (let start = 0, end = 0; start < items.length; start = end) {
      for (let size = 0; end < items.length && size < PAGE_CHARACTERS; end++) size += (items[end] as string).length + 3;
      const page = Buffer.from(JSON.stringify(items.slice(start, end)));
      pages.push(page);
      this.#firstIndexes.push(this.#count + start);
      this.#offsets.push(offset);
      offset += page.length;
    }
    this.#count += items.length;
    await this.#file.append(Buffer.concat(pages));
  }

  /** It blocks: a page that was just written comes in microseconds, less than a trip to the thread pool takes. */
  #readPage(file: ScratchFile, page: number): string[] {
    const offset = this.#offsets[page] as number;
    const bytes = Buffer.allocUnsafe((this.#offsets[page + 1] ?? file.size) - offset);
    const length = readSync(file.handle.fd, bytes, 0, bytes.length, offset);
    const items = JSON.parse(bytes.toString('utf8', 0, length)) as string[];
    if ((this.#cachedBytes += length) > CACHED_BYTES) {
      this.#cache.clear();
      this.#cachedBytes = length;
    }
    this.#cache.set(page, items);
    return items;
  }
}
