import { keepJsonText, parseJson, type ValueType } from '@crossmount/etl-io';
import { exactInteger } from '../../statement/bound-values.js';
import { withNativeType } from '../../statement/native-types.js';
import { resultType } from '../link/row-maker.js';

export type Parser = (text: string) => unknown;

/** What a column's values are. */
export interface PostgresType {
  /** Absent where the server's own text is the value. */
  parse?: Parser;
  isJson?: boolean;
  /** The modifier holds the column's sizes, and is -1 if it has none. */
  tell(modifier: number): ValueType;
}

type Tell = PostgresType['tell'];

/** The modifier of a text or a number counts these bytes too. */
const HEADER = 4;

const native = (type: ValueType, name: string): ValueType => withNativeType(type, 'postgres', name);
const plain =
  (...args: Parameters<typeof resultType>): Tell =>
  () =>
    resultType(...args);
const named =
  (name: string, ...args: Parameters<typeof resultType>): Tell =>
  () =>
    native(resultType(...args), name);
const sized = (name: string, size: number): string => (size < 0 ? name : `${name}(${size})`);

const varchar: Tell = (modifier) =>
  modifier < 0 ? native(resultType('string'), 'varchar') : resultType('string', { length: modifier - HEADER });

const bpchar: Tell = (modifier) =>
  native(modifier < 0 ? resultType('string') : varchar(modifier), sized('bpchar', modifier - HEADER));

const numeric: Tell = (modifier) => {
  if (modifier < 0) return resultType('decimal');
  const [precision, scale] = [(modifier - HEADER) >> 16, (((modifier - HEADER) & 2047) ^ 1024) - 1024];
  if (scale >= 0 && scale <= precision) return resultType('decimal', { precision, scale });
  const sizes = scale < 0 ? { precision: precision - scale, scale: 0 } : { precision: scale, scale };
  return native(resultType('decimal', sizes), `numeric(${precision}, ${scale})`);
};

const clock =
  (name: string, type: 'time' | 'datetime', local?: true): Tell =>
  (modifier) => {
    const told = resultType(type, { precision: modifier < 0 ? 6 : modifier, ...(local && { local }) });
    return modifier === 6 ? native(told, sized(name, modifier)) : told;
  };

const timestamp: Parser = (text) => text.replace(/ (?=\d)/, 'T').replace(/\+00$/, 'Z');
const boolean: Parser = (text) => text === 't';
export const integer: Parser = exactInteger;

/** The id of each type, that of its array, and what it is. */
const PARSED: [number, number, Tell, (Parser | 'json')?][] = [
  [16, 1000, plain('boolean'), boolean],
  [17, 1001, plain('bytes'), (text) => Buffer.from(text.slice(2), 'hex')],
  [21, 1005, plain('integer', { bits: 16 }), integer],
  [23, 1007, plain('integer', { bits: 32 }), integer],
  [20, 1016, plain('integer', { bits: 64 }), integer],
  [26, 1028, named('oid', 'integer', { bits: 32, unsigned: true }), integer],
  [700, 1021, plain('float', { bits: 32 }), Number],
  [701, 1022, plain('float'), Number],
  [114, 199, named('json', 'json'), 'json'],
  [3802, 3807, plain('json'), 'json'],
  [1114, 1115, clock('timestamp', 'datetime', true), timestamp],
  [1184, 1185, clock('timestamptz', 'datetime'), timestamp],
  [19, 1003, named('name', 'string')],
  [25, 1009, plain('string')],
  [1042, 1014, bpchar],
  [1043, 1015, varchar],
  [1700, 1231, numeric],
  [1082, 1182, plain('date')],
  [1083, 1183, clock('time', 'time')],
  [2950, 2951, plain('uuid')],
];

/** Built-in types that stay text, as their arrays do. */
const UNPARSED: Record<string, [number, number]> = {
  ...{ '"char"': [18, 1002], xml: [142, 143], money: [790, 791], interval: [1186, 1187], timetz: [1266, 1270] },
  ...{ inet: [869, 1041], cidr: [650, 651], macaddr: [829, 1040], macaddr8: [774, 775] },
  ...{ bit: [1560, 1561], varbit: [1562, 1563], tsvector: [3614, 3643], tsquery: [3615, 3645] },
  ...{ point: [600, 1017], lseg: [601, 1018], path: [602, 1019], box: [603, 1020], polygon: [604, 1027] },
  ...{ line: [628, 629], circle: [718, 719], pg_lsn: [3220, 3221], jsonpath: [4072, 4073] },
  ...{ int4range: [3904, 3905], numrange: [3906, 3907], tsrange: [3908, 3909], tstzrange: [3910, 3911] },
  ...{ daterange: [3912, 3913], int8range: [3926, 3927], int4multirange: [4451, 6150], nummultirange: [4532, 6151] },
  ...{ tsmultirange: [4533, 6152], tstzmultirange: [4534, 6153], datemultirange: [4535, 6155] },
  int8multirange: [4536, 6157],
};

function unparsedName(name: string, modifier: number): string {
  // Without a size, `bit` would be one bit.
  if (name === 'bit' && modifier < 0) return 'varbit';
  if (name !== 'interval') return sized(name, modifier);
  // The upper half names an interval's fields, and a column without that limit holds the same values.
  return modifier >> 16 === 0x7fff ? sized(name, modifier & 0xffff) : name;
}

function parseItems(items: unknown[], parse: Parser, isJson: boolean): unknown[] {
  for (const [index, item] of items.entries()) {
    if (Array.isArray(item)) parseItems(item, parse, isJson);
    if (typeof item !== 'string') continue;
    items[index] = parse(item);
    if (isJson) keepJsonText(items, index, item);
  }
  return items;
}

/**
 * Types by their ids, with parsers that lose nothing and that no `setTypeParser` elsewhere in the process changes.
 * The server gives a domain the id of its base type.
 */
export function postgresTypes(
  parseTextArray: Parser,
  onWarning?: (message: string) => void,
): (id: number) => PostgresType {
  const types = new Map<number, PostgresType>();
  const json: Parser = (text) => parseJson(text, { onWarning });
  for (const [id, arrayId, tell, parser] of PARSED) {
    const isJson = parser === 'json';
    const parse = isJson ? json : parser;
    types.set(id, { tell, parse, isJson }).set(arrayId, {
      tell: (modifier) => ({ type: 'list', nullable: true, of: tell(modifier) }),
      parse: parse ? (text) => parseItems(parseTextArray(text) as unknown[], parse, isJson) : parseTextArray,
    });
  }
  for (const [name, ids] of Object.entries(UNPARSED))
    for (const [index, id] of ids.entries())
      types.set(id, {
        tell: (modifier) => native(resultType('string'), unparsedName(name, modifier) + '[]'.repeat(index)),
      });
  const other = { tell: plain('string') };
  return (id) => types.get(id) ?? other;
}
