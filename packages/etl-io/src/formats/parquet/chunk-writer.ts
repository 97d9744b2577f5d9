import type { ColumnChunk, ParquetType } from 'hyparquet';
import { Dictionary } from './dictionary.js';
import { dataPage, dictionaryPage, type EncodedPage, type PageContent } from './encode-page.js';
import type { Encoder, Stored } from './encode-value.js';
import type { Leaf } from './fields.js';
import { extremesOf, statisticsOf } from './statistics.js';

const PAGE_BYTES = 256 * 1024;
/** About the memory that an entry takes beside its text or bytes. */
const ENTRY_BYTES = 32;

const emptyPage = (): PageContent => ({ count: 0, definitions: [], repetitions: [], values: [] });

/** Collects one leaf column of a row group. Each page is encoded once it is full, so that values do not pile up. */
export class ChunkWriter {
  #page = emptyPage();
  #pageBytes = 0;
  #pages: EncodedPage[] = [];
  #dictionary = new Dictionary();
  #extremes: Stored[] = [];
  #count = 0;
  #nullCount = 0;

  /** `held` counts about the bytes that the values of the whole row group take in memory. */
  constructor(
    private readonly leaf: Leaf,
    readonly encoder: Encoder,
    private readonly held: { bytes: number },
  ) {}

  add(value: Stored | null, definition: number, repetition: number): void {
    if (this.#pageBytes >= PAGE_BYTES && repetition === 0) this.#endPage();
    const page = this.#page;
    const { leaf } = this;
    page.count++;
    if (value !== null) page.values.push(value);
    if (leaf.definition > 0) page.definitions.push(definition);
    if (leaf.repetition > 0) page.repetitions.push(repetition);
    const size = ENTRY_BYTES + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
    this.#pageBytes += size;
    this.held.bytes += size;
  }

  /** Gives the chunk for a place in the file, and starts anew. */
  flush(offset: number): { bytes: Uint8Array; chunk: ColumnChunk } {
    this.#endPage();
    const { leaf } = this;
    const known = this.#dictionary.values();
    const dictionary = known.length > 0 ? dictionaryPage(known, leaf) : undefined;
    const pages = dictionary ? [dictionary, ...this.#pages] : this.#pages;
    const bytes = Buffer.concat(pages.map((page) => page.bytes));
    const chunk: ColumnChunk = {
      file_offset: BigInt(offset),
      meta_data: {
        type: leaf.element.type as ParquetType,
        encodings: dictionary ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
        path_in_schema: leaf.path.map(({ name }) => name),
        codec: 'SNAPPY',
        num_values: BigInt(this.#count),
        total_uncompressed_size: BigInt(pages.reduce((size, page) => size + page.unpackedSize, 0)),
        total_compressed_size: BigInt(bytes.length),
        data_page_offset: BigInt(offset + (dictionary?.bytes.length ?? 0)),
        dictionary_page_offset: dictionary && BigInt(offset),
        statistics: statisticsOf(this.#extremes, this.#nullCount, leaf),
      },
    };
    this.#pages = [];
    this.#dictionary = new Dictionary();
    this.#extremes = [];
    this.#count = this.#nullCount = 0;
    return { bytes, chunk };
  }

  #endPage(): void {
    const page = this.#page;
    this.#pages.push(dataPage(page, this.#dictionary.positionsOf(page.values), this.leaf));
    this.#extremes.push(...extremesOf(page.values));
    this.#count += page.count;
    this.#nullCount += page.count - page.values.length;
    this.#page = emptyPage();
    this.#pageBytes = 0;
  }
}
