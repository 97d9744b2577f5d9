import { posix } from 'node:path';
import { TextDecoder } from 'node:util';
import type { SeekableInput } from '../../contract/input.js';
import { type Limits, pastLimit } from '../../contract/limits.js';
import { type Archive, openArchive } from '../../packing/zip/archive.js';
import type { Entry } from '../../packing/zip/layout.js';
import { unpack } from '../../packing/zip/unpack.js';
import { unicodeOf } from './container.js';
import { damagedWorkbook } from './problems.js';
import { type XmlHandler, XmlScanner } from './xml-scanner.js';

/** The most bytes that are scanned at once, which bounds a batch. */
const PIECE = 64 * 1024;

/** A link from one part to another. */
export interface Relationship {
  id: string;
  /** The last word of its type, such as `worksheet`, which strict and transitional workbooks share. */
  kind: string;
  type: string;
  part: string;
}

export const relationshipsPart = (part: string): string =>
  posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);

/** The files of a workbook. Their names match in any letter case. */
export class Parts {
  readonly #entries: Map<string, Entry>;

  private constructor(readonly archive: Archive) {
    this.#entries = new Map(archive.entries.map((entry) => [entry.name.replace(/^\//, '').toLowerCase(), entry]));
  }

  static async open(file: SeekableInput, limits: Limits): Promise<Parts> {
    return new Parts(await openArchive(file, limits));
  }

  has(part: string): boolean {
    return this.#entries.has(part.toLowerCase());
  }

  /** The name that the zip has for a part, or would have. */
  memberName(part: string): string {
    return this.#entries.get(part.toLowerCase())?.name ?? part;
  }

  bytes(part: string): AsyncIterable<Uint8Array> {
    return unpack(this.archive, this.#entry(part));
  }

  async *text(part: string): AsyncGenerator<string> {
    let decoder: TextDecoder | undefined;
    const decode = (bytes?: Uint8Array): string => {
      try {
        return decoder?.decode(bytes, { stream: bytes !== undefined }) ?? '';
      } catch {
        throw damagedWorkbook(`${part} is not valid ${decoder?.encoding}`);
      }
    };
    for await (const chunk of this.bytes(part)) {
      decoder ??= new TextDecoder(unicodeOf(chunk), { fatal: true });
      for (let at = 0; at < chunk.length; at += PIECE) yield decode(chunk.subarray(at, at + PIECE));
    }
    yield decode();
  }

  async wholeText(part: string): Promise<string> {
    const { size } = this.#entry(part);
    if (size > this.archive.limits.blockSize) throw pastLimit('blockSize', `${part} takes ${size} bytes`);
    let whole = '';
    for await (const text of this.text(part)) whole += text;
    return whole;
  }

  /** Scans a part, and pauses after each piece so that the caller can take what the handler has found. */
  async *steps<Handler extends XmlHandler>(part: string, handler: Handler): AsyncGenerator<Handler> {
    const scanner = new XmlScanner(handler, this.archive.limits);
    for await (const text of this.text(part)) {
      scanner.write(text);
      yield handler;
    }
    scanner.finish();
    yield handler;
  }

  async scan(part: string, handler: XmlHandler): Promise<void> {
    const scanner = new XmlScanner(handler, this.archive.limits);
    for await (const text of this.text(part)) scanner.write(text);
    scanner.finish();
  }

  /** Those of a part, or with an empty name those of the whole file. */
  async relationships(source: string): Promise<Relationship[]> {
    const found: Relationship[] = [];
    if (!this.has(relationshipsPart(source))) return found;
    await this.scan(relationshipsPart(source), {
      open(name, tag) {
        if (name !== 'Relationship' || tag.attribute('TargetMode') === 'External') return;
        const type = tag.attribute('Type') ?? '';
        const target = (tag.attribute('Target') ?? '').replaceAll('\\', '/');
        const part = posix.resolve('/', posix.dirname(source), target).slice(1);
        found.push({ id: tag.attribute('Id') ?? '', kind: posix.basename(type), type, part });
      },
    });
    return found;
  }

  #entry(part: string): Entry {
    const entry = this.#entries.get(part.toLowerCase());
    if (!entry) throw damagedWorkbook(`it lacks ${part}`);
    return entry;
  }
}
