import type { Limits } from '../../contract/limits.js';
import { damagedWorkbook } from './problems.js';
import { scanXml, type Tag } from './xml-scanner.js';

/** Where a tag lies in its part's text. */
export interface Span {
  start: number;
  end: number;
}

/** Where an element lies. An empty one has the same `open` and `close`. */
export interface Element {
  name: string;
  prefix: string;
  open: Span;
  close: Span;
}

export const spanOf = ({ start, end }: Tag): Span => ({ start, end });

/** Gives each element the prefix that the part uses. Text has its `<` escaped, so every one starts a tag. */
export const prefixed = (xml: string, prefix: string): string =>
  prefix ? xml.replace(/<\/?/g, (start) => start + prefix) : xml;

/** An edited part is written as UTF-8, whatever it was. */
export const declaredAsUtf8 = (xml: string): string =>
  xml.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, '$1UTF-8');

/** Changes a small part where asked, and keeps the rest of its text as it is. */
export class XmlEditor {
  xml: string;

  constructor(
    xml: string,
    private readonly limits: Limits,
  ) {
    this.xml = declaredAsUtf8(xml);
  }

  /** The first element of that name, among those whose tag `suits`. */
  find(name: string, suits: (tag: Tag) => boolean = () => true): Element | undefined {
    let found: Element | undefined;
    let isClosed = false;
    const open = (each: string, tag: Tag): void => {
      if (each === name && suits(tag)) found ??= { name, prefix: tag.prefix(), open: spanOf(tag), close: spanOf(tag) };
    };
    const close = (each: string, tag: Tag): void => {
      if (each !== name || !found || isClosed) return;
      found.close = spanOf(tag);
      isClosed = true;
    };
    scanXml(this.xml, { open, close }, this.limits);
    return found;
  }

  /** The value as it is written, or `undefined` if the element or the attribute is missing. */
  attribute(name: string, attribute: string): string | undefined {
    const element = this.find(name);
    return element && attributePattern(attribute).exec(this.#slice(element.open))?.[2];
  }

  /** Does nothing if there is no such element. */
  setAttribute(name: string, attribute: string, value: string | number): void {
    const element = this.find(name);
    if (!element) return;
    const tag = this.#slice(element.open);
    const pattern = attributePattern(attribute);
    this.#replace(element.open, tag.replace(pattern.test(tag) ? pattern : /(?=\/?>$)/, ` ${attribute}="${value}"`));
  }

  addChildren(name: string, children: string, where: 'first' | 'last' = 'last'): void {
    const element = this.find(name);
    if (!element) throw damagedWorkbook(`it lacks the element ${name}`);
    const { open, close, prefix } = element;
    const added = prefixed(children, prefix);
    const at = where === 'first' ? open.end : close.start;
    if (open.start !== close.start) this.#replace({ start: at, end: at }, added);
    else this.#replace(open, `${this.#slice(open).slice(0, -2)}>${added}</${prefix}${name}>`);
  }

  addBefore(name: string, xml: string): void {
    const element = this.find(name);
    if (!element) throw damagedWorkbook(`it lacks the element ${name}`);
    this.#replace({ start: element.open.start, end: element.open.start }, prefixed(xml, element.prefix));
  }

  /** Adds an element after the last of these that the part has. */
  addAfter(names: readonly string[], xml: string): void {
    const element = names.map((name) => this.find(name)).findLast(Boolean);
    if (!element) throw damagedWorkbook(`it lacks the element ${names[0]}`);
    this.#replace({ start: element.close.end, end: element.close.end }, prefixed(xml, element.prefix));
  }

  /** `change` gets the text as it is written. */
  changeText({ open, close }: Element, change: (text: string) => string): void {
    const span = { start: open.end, end: close.start };
    if (span.start < span.end) this.#replace(span, change(this.#slice(span)));
  }

  #slice({ start, end }: Span): string {
    return this.xml.slice(start, end);
  }

  #replace({ start, end }: Span, text: string): void {
    this.xml = this.xml.slice(0, start) + text + this.xml.slice(end);
  }
}

const attributePattern = (name: string): RegExp => new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`);
