import { foldName } from '../../contract/row.js';
import type { ValueType } from '../../contract/schema.js';
import type { Node } from './element.js';

/** In the order in which they get a name that several want. */
const KINDS = ['element', 'attribute', 'text'] as const;
type Kind = (typeof KINDS)[number];

/** What stands for an element's own text among its attributes and children. */
export const TEXT: Node = { name: 'value', local: 'value', uri: '', text: '' };

/** What the records so far have had at one path, which makes that path's values alike in all rows. */
export class Field {
  /** Its key in its parent's object, once `nameFields` has run. */
  key = '';
  isList = false;
  isObject = false;
  hasElements = false;
  /** Whether a row has had it, after which a change makes the rows differ. */
  isUsed = false;
  /** Marks the last parent that had it. */
  visit = 0;
  /** In the order in which they appeared. */
  readonly fields: Field[] = [];
  readonly lists: Field[] = [];
  readonly #byName = new Map<string, Field[]>();
  readonly #keys = new Set<string>();
  #type: ValueType | undefined;
  #expectsList = false;

  constructor(
    readonly kind: Kind,
    private readonly node: Omit<Node, 'text'>,
    readonly parent?: Field,
  ) {}

  get path(): string {
    return this.parent?.parent ? `${this.parent.path}/${this.node.local}` : this.node.local;
  }

  find(kind: Kind, { local, uri }: Node): Field | undefined {
    const named = this.#byName.get(local);
    if (named) for (const field of named) if (field.kind === kind && field.node.uri === uri) return field;
    return undefined;
  }

  add(kind: Kind, node: Node): Field {
    // Copies, as a part of a string keeps the whole of it in memory.
    const { name, local, uri } = structuredClone({ name: node.name, local: node.local, uri: node.uri });
    const field = new Field(kind, { name, local, uri }, this);
    this.fields.push(field);
    if (!this.#byName.get(local)?.push(field)) this.#byName.set(local, [field]);
    this.hasElements ||= kind === 'element';
    return field;
  }

  makeList(): void {
    if (!this.isList) this.parent?.lists.push(this);
    this.isList = true;
  }

  /** A schema knows of lists and objects that this file may not show. */
  expect(type: ValueType): void {
    this.#expectsList = type.type === 'list';
    if (this.#expectsList) this.makeList();
    this.#type = type.type === 'list' ? type.of : type;
    this.isObject ||= this.#type.type === 'structure' || this.#type.type === 'map';
  }

  /** Where the schema has JSON, it parses text, as it does a cell's. Only a list or an object is meant so. */
  spell(text: string): string {
    const isParsed = this.#type?.type === 'json' && this.isList === this.#expectsList;
    return isParsed && !/^\s*[[{]/.test(text) ? JSON.stringify(text) : text;
  }

  /** Gives a key to each field that has none: its plain name if that is free, so that a prefix changes nothing. */
  nameFields(): void {
    if (this.#keys.size === this.fields.length) return;
    // Its own type comes with its name.
    this.parent?.nameFields();
    const rank = ({ kind, node }: Field): number => 2 * KINDS.indexOf(kind) + Number(node.name !== node.local);
    for (const field of this.fields.slice(this.#keys.size).sort((a, b) => rank(a) - rank(b))) {
      const { name, local } = field.node;
      const marked = { element: name, attribute: `@${name}`, text: '#text' }[field.kind];
      field.key = this.#keys.has(local) ? marked : local;
      for (let count = 2; this.#keys.has(field.key); count++) field.key = `${marked}_${count}`;
      this.#keys.add(field.key);
      const type = this.#typeOf(field.key);
      if (type && (field.kind === 'element' || type.type === 'json')) field.expect(type);
    }
  }

  #typeOf(key: string): ValueType | undefined {
    if (this.#type?.type === 'map') return this.#type.of;
    const columns = this.#type?.type === 'structure' ? this.#type.columns : [];
    return columns.find(({ name }) => name === key) ?? columns.find(({ name }) => foldName(name) === foldName(key));
  }
}
