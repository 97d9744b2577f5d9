/** An element or an attribute. */
export interface Node {
  /** As it is written, with any prefix. */
  readonly name: string;
  readonly local: string;
  /** Its namespace, or `''`. */
  readonly uri: string;
  /** For an element, all the text within it, that of its children too. */
  text: string;
}

export interface Element extends Node {
  readonly line: number;
  /** Without those that declare namespaces, point to a schema or say `xsi:nil`. */
  readonly attributes: readonly Node[] | undefined;
  readonly isNil: boolean;
  children: Element[] | undefined;
  /** It has text of its own that is more than layout. */
  hasText: boolean;
}

export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);
