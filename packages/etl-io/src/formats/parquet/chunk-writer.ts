import type { ColumnMetaData } from 'hyparquet';
import type { Codec } from './codecs.js';
import { Dictionary } from './dictionary.js';
import { dataPage, dictionaryPage, type EncodedPage } from './encode-page.js';
import type { Stored } from './encoder.js';
import type { Leaf } from './fields.js';
import { PlainValues } from './plain-values.js';
import { Numbers } from './run-lengths.js';
import { Extremes } from './statistics.js';

const PAGE_ENTRIES = 20_000;
const PAGE_BYTES = 512 * 1024;
/** Readers hold a dictionary whole. */
const DICTIONARY_VALUES = 2 ** 17;
const DICTIONARY_BYTES = 4 * 1024 ** 2;

/** What the footer says of a column chunk, but for its type and its place. */
export interface ChunkSummary {
  metadata: Omit<ColumnMetaData, 'type' | 'data_page_offset'>;
  dictionarySize: number;
}

export interface EncodedChunk extends ChunkSummary {
  bytes: Uint8Array;
}

/**
 * Collects one leaf column of a row group, and encodes each page once it is full. Pages use a dictionary until one
 * would gain nothing by it. It grows page by page, whereas hyparquet-writer's needs the whole chunk.
 */
export class ChunkWriter {
  readonly #extremes = new Extremes();
  readonly #plain: PlainValues;
  readonly #definitions = new Numbers();
  readonly #repetitions = new Numbers();
  readonly #positions = new Numbers();
  #known = new Dictionary();
  /** The same, while values still go into it. */
  #dictionary: Dictionary | undefined;
  /** How many of the known values the finished pages use. */
  #knownBefore = 0;
  #pages: EncodedPage[] = [];
  #count = 0;
  #nullCount = 0;

  constructor(
    private readonly leaf: Leaf,
    private readonly codec: Codec,
  ) {
    this.#plain = new PlainValues(leaf, this.#extremes);
    this.#start();
  }

  add(value: Stored | null, definition: number, repetition: number): void {
    this.#addLevels(definition, repetition);
    const dictionary = this.#dictionary;
    if (value === null) this.#nullCount++;
    else if (dictionary) this.#addPosition(this.#plain.positionIn(dictionary, value), dictionary);
    else this.#plain.add(value);
  }

  /** Adds a value of a BYTE_ARRAY column that is not nested. */
  addBytes(source: DataView, start: number, end: number): void {
    this.#addLevels(this.leaf.definition, 0);
    const dictionary = this.#dictionary;
    if (dictionary) this.#addPosition(dictionary.positionOf(source, start, end), dictionary);
    else this.#plain.addEncoded(source, start, end);
  }

  /** Gives the chunk, and starts anew. */
  flush(): EncodedChunk {
    this.#endPage();
    const { leaf, codec } = this;
    const count = this.#knownBefore;
    for (let position = 0; position < count; position++) this.#addKnown(position);
    const dictionary = count > 0 ? dictionaryPage(this.#plain.take(), count, codec) : undefined;
    const pages = dictionary ? [dictionary, ...this.#pages] : this.#pages;
    const bytes = Buffer.concat(pages.map((page) => page.bytes));
    const metadata: ChunkSummary['metadata'] = {
      encodings: dictionary ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
      path_in_schema: leaf.path.map(({ name }) => name),
      codec: codec.name,
      num_values: BigInt(this.#count),
      total_uncompressed_size: BigInt(pages.reduce((size, page) => size + page.unpackedSize, 0)),
      total_compressed_size: BigInt(bytes.length),
      statistics: this.#extremes.take(this.#nullCount, leaf),
    };
    this.#start();
    return { bytes, metadata, dictionarySize: dictionary?.bytes.length ?? 0 };
  }

  #start(): void {
    this.#known = new Dictionary();
    this.#dictionary = this.leaf.element.type === 'BOOLEAN' ? undefined : this.#known;
    this.#pages = [];
    this.#knownBefore = this.#count = this.#nullCount = 0;
  }

  #addLevels(definition: number, repetition: number): void {
    const isFull = this.#definitions.length >= PAGE_ENTRIES || this.#plain.size >= PAGE_BYTES;
    if (isFull && repetition === 0) this.#endPage();
    this.#definitions.push(definition);
    if (this.leaf.repetition > 0) this.#repetitions.push(repetition);
  }

  #addPosition(position: number, dictionary: Dictionary): void {
    this.#positions.push(position);
    if (position + 1 < dictionary.count) return;
    const isLarge = position >= DICTIONARY_VALUES || dictionary.offsetOf(position + 1) > DICTIONARY_BYTES;
    if (isLarge || position - this.#knownBefore >= PAGE_ENTRIES / 2) this.#closeDictionary();
  }

  #addKnown(position: number): void {
    const known = this.#known;
    this.#plain.addEncoded(known.view, known.offsetOf(position), known.offsetOf(position + 1));
  }

  /** Turns the page at hand, and the rest of the chunk, to plain values. */
  #closeDictionary(): void {
    for (const position of this.#positions.take()) this.#addKnown(position);
    this.#dictionary = undefined;
  }

  #endPage(): void {
    if ((this.#dictionary?.count ?? 0) - this.#knownBefore > this.#positions.length / 2) this.#closeDictionary();
    const among = (this.#knownBefore = this.#dictionary?.count ?? this.#knownBefore);
    const values = this.#positions.length > 0 ? { positions: this.#positions.take(), among } : this.#plain.take();
    this.#count += this.#definitions.length;
    const content = { definitions: this.#definitions.take(), repetitions: this.#repetitions.take(), values };
    this.#pages.push(dataPage(content, this.leaf, this.codec));
  }
}
