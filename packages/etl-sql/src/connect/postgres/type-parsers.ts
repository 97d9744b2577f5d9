import { parseJson } from '@crossmount/etl-io';
import { exactInteger } from '../../statement/bound-values.js';

type Parser = (text: string) => unknown;

const asText: Parser = (text) => text;
const timestamp: Parser = (text) => text.replace(/ (?=\d)/, 'T').replace(/\+00$/, 'Z');

/** The id of each type, that of its array, and its parser. What is not here stays the server's own text. */
const TYPES: Record<string, [number, number, Parser]> = {
  bool: [16, 1000, (text) => text === 't'],
  bytea: [17, 1001, (text) => Buffer.from(text.slice(2), 'hex')],
  int2: [21, 1005, Number],
  int4: [23, 1007, Number],
  int8: [20, 1016, exactInteger],
  oid: [26, 1028, Number],
  float4: [700, 1021, Number],
  float8: [701, 1022, Number],
  json: [114, 199, (text) => parseJson(text)],
  jsonb: [3802, 3807, (text) => parseJson(text)],
  timestamp: [1114, 1115, timestamp],
  timestamptz: [1184, 1185, timestamp],
  name: [19, 1003, asText],
  text: [25, 1009, asText],
  char: [1042, 1014, asText],
  varchar: [1043, 1015, asText],
  numeric: [1700, 1231, asText],
  date: [1082, 1182, asText],
  time: [1083, 1183, asText],
  uuid: [2950, 2951, asText],
};

/** Parsers that lose nothing, and that no `setTypeParser` elsewhere in the process changes. */
export function exactParsers(parseTextArray: Parser): (type: number) => Parser {
  const parsers = new Map<number, Parser>();
  for (const [type, arrayType, parse] of Object.values(TYPES)) {
    const parseItem = (item: unknown): unknown =>
      Array.isArray(item) ? item.map(parseItem) : typeof item === 'string' ? parse(item) : item;
    parsers.set(type, parse).set(arrayType, (text) => parseItem(parseTextArray(text)));
  }
  return (type) => parsers.get(type) ?? asText;
}
