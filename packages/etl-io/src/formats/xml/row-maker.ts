import { shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { pastLimit } from '../../contract/limits.js';
import { type Row, setValue } from '../../contract/row.js';
import { parseSchema } from '../../schema/define.js';
import { isStandard } from '../../schema/matcher.js';
import type { Element, Node } from './element.js';
import { Field, TEXT } from './field.js';
import { mostNodes, tooManyNodes } from './records.js';

/** Makes rows of records. Each record is learnt before it is made, and the more are learnt first, the more alike. */
export class RowMaker {
  /** The empty lists that it has made, which no text stands for. */
  filled = 0;
  readonly #root = new Field('element', TEXT);
  #columns: readonly string[] = [];
  #fieldCount = 0;
  #visits = 0;
  #hasMade = false;
  #mostFilled = 0;

  constructor(private readonly context: ReadContext) {
    const { schema } = context.options;
    this.#root.isObject = true;
    if (schema && !isStandard(schema)) this.#root.expect({ type: 'structure', columns: parseSchema(schema).columns });
  }

  /** The same list for as long as there is no new column. */
  get columns(): readonly string[] {
    const { fields } = this.#root;
    this.#root.nameFields();
    if (fields.length > this.#columns.length) this.#columns = fields.map(({ key }) => key);
    return this.#columns;
  }

  learn(element: Element, field = this.#root): void {
    const { attributes, children, line } = element;
    if ((attributes ?? children) && !field.isObject) {
      field.isObject = true;
      if (field.isUsed) this.#warnOfChange(field, line, 'has attributes or children', 'an object');
    }
    if (attributes) for (const attribute of attributes) this.#fieldIn(field, 'attribute', attribute, line);
    if (field.isObject && hasValue(element, field)) this.#fieldIn(field, 'text', TEXT, line);
    if (!children) return;
    const visit = ++this.#visits;
    for (const child of children) {
      const own = this.#fieldIn(field, 'element', child, child.line);
      // The schema, which is looked up by key, may have it as a list already.
      if (own.visit === visit && this.#hasMade) field.nameFields();
      if (own.visit === visit && !own.isList) {
        own.makeList();
        if (this.#hasMade) this.#warnOfChange(own, child.line, 'repeats', 'a list');
      }
      own.visit = visit;
      this.learn(child, own);
    }
  }

  make(record: Element): Row {
    this.#hasMade = true;
    this.#mostFilled = this.filled + mostNodes(this.context.limits);
    return this.#objectOf(record, this.#root);
  }

  #valueOf(element: Element, field: Field): unknown {
    const { text, attributes, children } = element;
    field.isUsed = true;
    if (element.isNil && !element.hasText && !attributes && !children) return null;
    return field.isObject ? this.#objectOf(element, field) : field.spell(text);
  }

  #objectOf(element: Element, field: Field): Row {
    const { attributes, children, line } = element;
    const object: Row = {};
    // Text that was learnt before its element was known to be an object has no field yet.
    const text = hasValue(element, field) ? this.#fieldIn(field, 'text', TEXT, line) : undefined;
    field.nameFields();
    for (const attribute of attributes ?? []) {
      const own = field.find('attribute', attribute) as Field;
      setValue(object, own.key, own.spell(attribute.text));
    }
    if (text) setValue(object, text.key, element.isNil && !element.hasText ? null : text.spell(element.text));
    for (const child of children ?? []) {
      const own = field.find('element', child) as Field;
      const value = this.#valueOf(child, own);
      if (own.isList && Object.hasOwn(object, own.key)) (object[own.key] as unknown[]).push(value);
      else setValue(object, own.key, own.isList ? [value] : value);
    }
    for (const { key } of field.lists) {
      if (Object.hasOwn(object, key)) continue;
      setValue(object, key, []);
      if (++this.filled > this.#mostFilled) throw tooManyNodes(this.context.limits, line);
    }
    return object;
  }

  #fieldIn(parent: Field, kind: Field['kind'], node: Node, line: number): Field {
    const known = parent.find(kind, node);
    if (known) return known;
    const { columns } = this.context.limits;
    if (++this.#fieldCount > columns)
      throw pastLimit('columns', `the records have more than ${columns} columns, nested ones included`, line);
    return parent.add(kind, node);
  }

  #warnOfChange(field: Field, line: number, change: string, form: string): void {
    this.context.warn(
      `${shown(field.path)} first ${change} on line ${line}, so it is ${form} only from that row on; ` +
        `to get ${form} in every row, declare it as ${form} in a schema (--schema)`,
    );
  }
}

/** Whether an object needs a key for its element's text. Blanks count unless they only lay the file out. */
function hasValue({ hasText, text, children, isNil, attributes }: Element, field: Field): boolean {
  if (hasText) return true;
  if (children || field.hasElements) return false;
  return isNil ? attributes !== undefined : text !== '' && !text.includes('\n');
}
