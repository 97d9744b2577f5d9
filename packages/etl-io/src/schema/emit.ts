import { invalid, requireOptions } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import type { Column, ScalarType, Schema, ValueType } from '../contract/schema.js';

/** Options of `emitTypeScript`. */
export interface EmitOptions {
  /** The name of the type or the class. Default `Row`. */
  name?: string;
  /** A class has a typed accessor for each column. Default `type`. */
  as?: 'type' | 'class';
}

const SCALARS: Record<ScalarType, string> = {
  string: 'string',
  integer: 'number',
  bigint: 'bigint',
  float: 'number',
  decimal: 'string',
  boolean: 'boolean',
  date: 'string',
  time: 'string',
  datetime: 'Date',
  uuid: 'string',
  json: 'unknown',
  bytes: 'Uint8Array',
};
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/**
 * Returns the source of a TypeScript module that declares the type of the schema's rows.
 *
 * @example
 * ```ts
 * await table.write('order.ts', emitTypeScript(schema, { name: 'Order' }));
 * ```
 */
export function emitTypeScript({ columns }: Schema<unknown>, options: EmitOptions = {}): string {
  requireOptions('emitTypeScript', options, { name: 'string', as: 'string' });
  const { name = 'Row', as = 'type' } = options;
  if (!/^[A-Z][\w$]*$/.test(name) || ['Date', 'Record', 'Uint8Array'].includes(name))
    throw invalid(`${shown(name)} cannot name a type; give a name such as Order`);
  if (as === 'type') return `export type ${name} = ${objectType(columns, '')};\n`;

  const taken = new Set(['constructor', 'toJSON']);
  const accessors = columns.map((column) => {
    let accessor = camelCase(column.name);
    while (taken.has(accessor)) accessor += '_';
    taken.add(accessor);
    const type = typeText(column, '  ');
    const value = `this.#row${IDENTIFIER.test(column.name) ? `.${column.name}` : `[${quoted(column.name)}]`}`;
    return `  get ${accessor}(): ${type} {\n    return ${value};\n  }\n\n  set ${accessor}(value: ${type}) {\n    ${value} = value;\n  }\n`;
  });
  const members = [
    `  readonly #row: ${name}Data;\n`,
    `  constructor(row: ${name}Data) {\n    this.#row = row;\n  }\n`,
    ...accessors,
    `  toJSON(): ${name}Data {\n    return this.#row;\n  }\n`,
  ];
  return `export type ${name}Data = ${objectType(columns, '')};\n\nexport class ${name} {\n${members.join('\n')}}\n`;
}

const quoted = (name: string): string =>
  JSON.stringify(name).replace(/[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu, (each) => `\\u{${each.charCodeAt(0).toString(16)}}`);

function camelCase(name: string): string {
  const words = name.match(/[A-Za-z\d\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0400-\u0481\u4e00-\u9fa5]+/g) ?? [
    'column',
  ];
  const joined = words.map((word, index) => {
    const rest = word === word.toUpperCase() ? word.slice(1).toLowerCase() : word.slice(1);
    return (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + rest;
  });
  return joined.join('').replace(/^\d/, '_$&');
}

function objectType(columns: readonly Column[], indent: string): string {
  const lines = columns.map((column) => {
    const key = IDENTIFIER.test(column.name) ? column.name : quoted(column.name);
    return `${indent}  ${key}: ${typeText(column, `${indent}  `)};\n`;
  });
  return `{\n${lines.join('')}${indent}}`;
}

function typeText(type: ValueType, indent: string): string {
  const orNull = type.nullable && type.type !== 'json' ? ' | null' : '';
  if ('columns' in type) return objectType(type.columns, indent) + orNull;
  if (!('of' in type)) return SCALARS[type.type] + orNull;
  const item = typeText(type.of, indent);
  if (type.type === 'map') return `Record<string, ${item}>${orNull}`;
  return `${item.endsWith(' | null') ? `(${item})` : item}[]${orNull}`;
}
