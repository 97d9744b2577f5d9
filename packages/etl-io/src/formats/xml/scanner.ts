import { type SaxesAttributeNS, SaxesParser, type SaxesTagNS } from 'saxes';
import { RowError, shown } from '../../contract/errors.js';
import { type Limits, nestedTooDeep, pastLimit, tooManyColumns } from '../../contract/limits.js';
import { countLineEnds } from '../../text/parse-text.js';
import { type Element, isBlank, type Node } from './element.js';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const FLATTEN_EVERY = 512 * 1024;

/** Hears of a document's parts. A position counts characters from its start. */
export interface Listener {
  open(element: Element, start: number): void;
  text(text: string, isData: boolean): void;
  close(end: number): void;
  /** The end tag that it has just heard of turns out to be another element's. */
  retract?(): void;
}

/**
 * Private fields of saxes, whose version is pinned. Given this many handlers through `on`, the parser becomes a
 * dictionary to V8, and four times slower.
 */
interface Internals extends Record<`${'text' | 'cdata' | 'comment' | 'doctype'}Handler`, (text: string) => void> {
  errorHandler: (error: Error) => void;
  openTagStartHandler: () => void;
  attributeHandler: (attribute: SaxesAttributeNS) => void;
  openTagHandler: (tag: SaxesTagNS) => void;
  closeTagHandler: () => void;
  /** The text and the entity's name that it is in the middle of. */
  text: string;
  entity: string;
}

/** Checks XML and bounds each of its parts. saxes loads nothing and expands no entity that a DTD defines. */
export class Scanner {
  /** The characters that it has been given. */
  length = 0;
  readonly #parser = new SaxesParser({ xmlns: true, position: false });
  /** For each open element, the characters of its start tag and those above it, which saxes holds. */
  readonly #held: number[] = [];
  /** Where the last whole part ended. */
  #passed = 0;
  #flattened = 0;
  #tagLine = 1;
  /** Those of the tag that is being read. saxes fills in their namespaces at its end. */
  #attributes: SaxesAttributeNS[] = [];

  constructor(
    private readonly listener: Listener,
    private readonly limits: Limits,
    warn: (message: string) => void,
  ) {
    const parser = this.#parser;
    parser.ENTITIES = new Proxy(parser.ENTITIES, {
      get: (known, name: string) => known[name] ?? this.#refuseEntity(name),
    });
    const handlers = parser as unknown as Internals;
    handlers.errorHandler = ({ message }) => this.#fail(message);
    handlers.openTagStartHandler = () => {
      // The character after the name has been read, and may be a line end.
      this.#tagLine = parser.column === 0 ? parser.line - 1 : parser.line;
      if (this.#attributes.length > 0) this.#attributes = [];
    };
    handlers.attributeHandler = (attribute) => {
      if (this.#attributes.push(attribute) > limits.columns) throw tooManyColumns(limits, this.#tagLine);
    };
    handlers.openTagHandler = (tag) => this.#open(tag);
    handlers.closeTagHandler = () => {
      this.#pass(parser.position);
      this.#held.pop();
      listener.close(parser.position);
    };
    handlers.textHandler = (text) => {
      this.#pass(Math.min(parser.position - 1, this.length));
      listener.text(text, !isBlank(text));
    };
    handlers.cdataHandler = (text) => {
      this.#pass(parser.position);
      listener.text(text, text !== '');
    };
    handlers.commentHandler = () => this.#pass(parser.position);
    handlers.doctypeHandler = (text) => {
      this.#pass(parser.position);
      if (/<!ATTLIST[^<>"']*["']/.test(text))
        warn(
          'its DTD gives attributes default values, which are not filled in; to fill them in, run xmllint --dtdattr first',
        );
    };
  }

  get line(): number {
    return this.#parser.line;
  }

  push(text: string): void {
    this.length += text.length;
    this.#parser.write(text);
    this.#requireSize(this.length - this.#passed);
    const unfinished = this.#parser as unknown as Internals;
    if (/[\s<]/.test(unfinished.entity) || unfinished.entity.length > 1024) this.#refuseEntity(unfinished.entity);
    if (this.length - Math.max(this.#passed, this.#flattened) < FLATTEN_EVERY) return;
    // Text that is joined a character at a time takes 30 times its size, until a search makes one string of it.
    /^/.test(unfinished.text);
    this.#flattened = this.length;
  }

  end(): void {
    this.#parser.close();
  }

  #open({ name, local, uri }: SaxesTagNS): void {
    const [start, line] = [this.#passed, this.#tagLine];
    const held = (this.#held.at(-1) ?? 0) + this.#parser.position - start;
    this.#requireSize(held);
    this.#passed = this.#parser.position;
    if (this.#held.push(held) > this.limits.nesting) throw nestedTooDeep(this.limits, line);
    let attributes: Node[] | undefined;
    let isNil = false;
    for (const { name, local, uri, value } of this.#attributes) {
      if (uri === XSI && local === 'nil') isNil = /^\s*(?:true|1)\s*$/.test(value);
      else if (uri !== XMLNS && !(uri === XSI && /schemaLocation$/i.test(local)))
        (attributes ??= []).push({ name, local, uri, text: value });
    }
    this.listener.open(
      { name, local, uri, text: '', line, attributes, isNil, children: undefined, hasText: false },
      start,
    );
  }

  #pass(position: number): void {
    this.#requireSize(position - this.#passed);
    this.#passed = position;
  }

  #requireSize(size: number): void {
    const { recordSize } = this.limits;
    if (size > recordSize)
      throw pastLimit('recordSize', `a tag, a text or a comment is longer than ${recordSize} characters`, this.line);
  }

  #refuseEntity(name: string): never {
    const line = this.line - countLineEnds(name);
    if (!/^[\p{L}_:][\p{L}\p{N}_:.-]{0,200}$/u.test(name))
      throw new RowError('it is not well-formed XML: an & stands alone; it must be written as &amp;', { line });
    const advice = 'replace the entity with its text, as xmllint --noent does for a file that you trust';
    throw new RowError(`the entity ${shown(`&${name};`)} is not one of XML's own, and no DTD is read; ${advice}`, {
      line,
    });
  }

  #fail(message: string): void {
    // Templates often leave blank lines above the declaration.
    if (message.includes('at the start of the document') && this.#held.length === 0) return;
    if (message.startsWith('unexpected close tag')) this.listener.retract?.();
    const problem = message.startsWith('unclosed tag')
      ? `it is cut short, or <${message.replace(/^.*?: /, '').slice(0, 60)}> is never closed`
      : message.replace(/\.$/, '').slice(0, 200);
    throw new RowError(`it is not well-formed XML: ${problem}`, { line: this.line });
  }
}
