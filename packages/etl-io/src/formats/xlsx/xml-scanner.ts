import { shown } from '../../contract/errors.js';
import { type Limits, recordTooLong } from '../../contract/limits.js';
import { decodeXml, withPlainLineEnds } from './escapes.js';
import { damagedWorkbook } from './problems.js';

const SPACE = 0x20;
const BANG = 0x21;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;

/** What a step gives when the text ends within its token. */
const UNFINISHED = -1;
const DEEPEST = 256;
const LONGEST_TAG = 64 * 1024;
const CDATA = '<![CDATA[';

/** The tag at hand. It holds only during the call that is given it. */
export interface Tag {
  /** Its place in the whole text. */
  readonly start: number;
  readonly end: number;
  /** By its name without any prefix. */
  attribute(name: string): string | undefined;
  /** Such as `x:`, or empty. */
  prefix(): string;
}

/** Names come without their prefix. An empty element is opened and closed by the same tag. */
export interface XmlHandler {
  open(name: string, tag: Tag): void;
  /** One run of text may come in several calls. */
  text?(text: string): void;
  close?(name: string, tag: Tag): void;
}

/**
 * Reads the XML that workbooks use, piece by piece, and refuses a DTD. It builds no object for a tag, which makes it
 * about 1.8 times as fast as saxes on a sheet.
 */
export class XmlScanner implements Tag {
  start = 0;
  end = 0;
  #xml = '';
  /** Where `#xml` starts in the whole text. */
  #offset = 0;
  /** A long token is tried again only when its text has doubled, or the work would be quadratic. */
  #retryLength = 0;
  readonly #open: string[] = [];
  /** Four places in `#xml` for each attribute: the start and end of its name, and of its value. */
  readonly #places: number[] = [];
  #placeCount = 0;

  constructor(
    private readonly handler: XmlHandler,
    private readonly limits: Limits,
  ) {}

  write(text: string): void {
    this.#xml += text;
    if (this.#xml.length >= this.#retryLength) this.#scan();
  }

  finish(): void {
    this.#scan();
    if (this.end === 0 || this.#open.length > 0 || this.#xml.includes('<')) throw damagedWorkbook('its XML ends early');
  }

  attribute(name: string): string | undefined {
    const places = this.#places;
    for (let index = 0; index < this.#placeCount; index += 4) {
      const start = places[index] as number;
      if (places[index + 1] === start + name.length && this.#isAt(name, start))
        return decodeXml(this.#xml.slice(places[index + 2], places[index + 3]));
    }
    return undefined;
  }

  prefix(): string {
    return /^<\/?([^\s/>:]+:)/.exec(this.#xml.slice(this.start - this.#offset, this.end - this.#offset))?.[1] ?? '';
  }

  #isAt(name: string, start: number): boolean {
    for (let index = 0; index < name.length; index++)
      if (this.#xml.charCodeAt(start + index) !== name.charCodeAt(index)) return false;
    return true;
  }

  #scan(): void {
    const xml = this.#xml;
    let at = 0;
    while (at + 1 < xml.length) {
      const next = xml.charCodeAt(at) === LESS ? this.#markup(xml, at) : this.#text(xml, at);
      if (next === UNFINISHED) break;
      at = next;
    }
    this.#xml = xml.slice(at);
    this.#offset += at;
    const longest = this.limits.recordSize + LONGEST_TAG;
    if (this.#xml.length > longest) throw recordTooLong(this.limits);
    this.#retryLength = Math.min(this.#xml.length * 2, longest);
  }

  #text(xml: string, start: number): number {
    const end = xml.indexOf('<', start);
    if (end !== UNFINISHED) this.handler.text?.(decodeXml(xml.slice(start, end)));
    return end;
  }

  #markup(xml: string, start: number): number {
    const second = xml.charCodeAt(start + 1);
    if (second === SLASH) return this.#endTag(xml, start);
    if (second === QUESTION) return after(xml, '?>', start + 2);
    if (second !== BANG) return this.#startTag(xml, start);
    if (xml.startsWith('<!--', start)) return after(xml, '-->', start + 4);
    if (xml.length < start + CDATA.length) return UNFINISHED;
    if (!xml.startsWith(CDATA, start)) throw damagedWorkbook('it has a DTD, which no workbook may');
    const end = after(xml, ']]>', start);
    if (end !== UNFINISHED) this.handler.text?.(withPlainLineEnds(xml.slice(start + CDATA.length, end - 3)));
    return end;
  }

  #startTag(xml: string, start: number): number {
    let at = start + 1;
    let nameStart = at;
    for (let code; at < xml.length; at++) {
      code = xml.charCodeAt(at);
      if (code <= SPACE || code === SLASH || code === GREATER) break;
      if (code === COLON) nameStart = at + 1;
    }
    const name = xml.slice(nameStart, at);
    this.#placeCount = 0;
    while (at !== UNFINISHED && at < xml.length) {
      const code = xml.charCodeAt(at);
      if (code === GREATER) return this.#opened(name, start, at + 1, xml.charCodeAt(at - 1) === SLASH);
      at = code <= SPACE || code === SLASH ? at + 1 : this.#attribute(xml, at);
    }
    return UNFINISHED;
  }

  #attribute(xml: string, start: number): number {
    let nameStart = start;
    let nameEnd = start;
    for (let at = start; at < xml.length; at++) {
      const code = xml.charCodeAt(at);
      if (code === QUOTE || code === APOSTROPHE) {
        const end = after(xml, code === QUOTE ? '"' : "'", at + 1);
        this.#places[this.#placeCount++] = nameStart;
        this.#places[this.#placeCount++] = nameEnd;
        this.#places[this.#placeCount++] = at + 1;
        this.#places[this.#placeCount++] = end - 1;
        return end;
      }
      if (code === GREATER) throw damagedWorkbook(`${shown(xml.slice(start, at))} is not XML`);
      if (code === COLON && !xml.startsWith('xmlns:', start)) nameStart = at + 1;
      else if (code > SPACE && code !== EQUALS) nameEnd = at + 1;
    }
    return UNFINISHED;
  }

  #opened(name: string, start: number, end: number, isEmpty: boolean): number {
    this.start = this.#offset + start;
    this.end = this.#offset + end;
    this.handler.open(name, this);
    if (isEmpty) this.handler.close?.(name, this);
    else if (this.#open.push(name) > DEEPEST) throw damagedWorkbook('its XML is nested too deep');
    return end;
  }

  #endTag(xml: string, start: number): number {
    let nameStart = start + 2;
    let nameEnd = nameStart;
    for (let at = nameStart; at < xml.length; at++) {
      const code = xml.charCodeAt(at);
      if (code === COLON) nameStart = at + 1;
      if (code !== GREATER) {
        if (code > SPACE) nameEnd = at + 1;
        continue;
      }
      const name = this.#open.pop();
      if (name?.length !== nameEnd - nameStart || !this.#isAt(name, nameStart))
        throw damagedWorkbook(`${shown(xml.slice(start, at + 1))} is out of place`);
      this.start = this.#offset + start;
      this.end = this.#offset + at + 1;
      this.handler.close?.(name, this);
      return at + 1;
    }
    return UNFINISHED;
  }
}

function after(xml: string, ending: string, from: number): number {
  const index = xml.indexOf(ending, from);
  return index === -1 ? UNFINISHED : index + ending.length;
}

/** Scans a text that is held whole. */
export function scanXml(xml: string, handler: XmlHandler, limits: Limits): void {
  const scanner = new XmlScanner(handler, limits);
  scanner.write(xml);
  scanner.finish();
}
