import { fineTimeOf, sizesOf, type ValueType } from '@crossmount/etl-io';

/** `huge` is a whole number beyond 64 bits, and `long` one within them that a float may not hold. */
type Kind = 'whole' | 'long' | 'huge' | 'fraction' | 'boolean' | 'date' | 'bytes' | 'object' | 'text';

/** The narrowest first. A mixture that none of them holds is text. */
const INFERRED: [ValueType['type'], Kind[]][] = [
  ['string', ['text']],
  ['integer', ['whole', 'long']],
  ['float', ['whole', 'fraction']],
  ['decimal', ['whole', 'long', 'huge', 'fraction']],
  ['boolean', ['boolean']],
  ['datetime', ['date']],
  ['bytes', ['bytes']],
  ['json', ['object']],
];

function kindOf(value: unknown): Kind {
  if (typeof value === 'number') return Number.isSafeInteger(value) && !Object.is(value, -0) ? 'whole' : 'fraction';
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? 'whole' : BigInt.asIntN(64, value) === value ? 'long' : 'huge';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value !== 'object' || value === null) return 'text';
  if (value instanceof Date) return 'date';
  if (value instanceof Uint8Array) return 'bytes';
  // Such as a URL, or an instance of a decimal class.
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === 'function' && typeof toJSON.call(value) === 'string' ? 'text' : 'object';
}

/** The type that holds all these values as they are, if there is one. None is null. */
export function inferredType(values: readonly unknown[]): ValueType | undefined {
  const kinds = [...new Set(values.map(kindOf))];
  const [type] = INFERRED.find(([, held]) => kinds.every((kind) => held.includes(kind))) ?? [];
  const isLocal = type === 'datetime' && values.every((value) => fineTimeOf(value as Date)?.isLocal);
  return type && ({ type, metadata: isLocal ? { local: true } : {} } as ValueType);
}

/** Tells the values that would have given this type too. */
export function inferredTest({ type }: ValueType): (value: unknown) => boolean {
  const [, kinds = []] = INFERRED.find(([name]) => name === type) ?? [];
  return (value) => kinds.includes(kindOf(value));
}

/** A single-precision float, exactly or in the few digits that a database spells it with. */
export function isSingle(value: unknown): boolean {
  if (typeof value !== 'number') return false;
  if (Object.is(Math.fround(value), value)) return true;
  const [digits = '', exponent] = Math.abs(value).toExponential().replace('.', '').split('e');
  const lastPlace = 10 ** (Number(exponent) - digits.length + 1);
  return digits.length <= 9 && Math.abs(Math.fround(value) - value) < lastPlace;
}

const SPELLINGS = {
  decimal: /^(-?(\d+(\.\d+)?|Infinity)|NaN)$/,
  date: /^(\d{4,}-\d\d-\d\d( BC)?|-?infinity)$/,
  time: /^-?\d{2,}:\d\d/,
  datetime: /^(\d{4,}-\d\d-\d\d[T ]\d|-?infinity$)/,
  uuid: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/,
};

/** Whether a value is still of the type that its source told. A function may have changed it, and SQLite checks none. */
export function isOfType(told: ValueType, value: unknown): boolean {
  if (value === null || value === undefined) return true;
  const { bits, unsigned, length = Infinity } = sizesOf(told);
  switch (told.type) {
    case 'string':
      return typeof value === 'string' && (value.length <= length || Array.from(value).length <= length);
    case 'integer':
    case 'bigint': {
      if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) return false;
      const whole = BigInt(value as number | bigint);
      return (unsigned ? BigInt.asUintN(bits ?? 64, whole) : BigInt.asIntN(bits ?? 64, whole)) === whole;
    }
    case 'float':
      return bits === 32 ? isSingle(value) : typeof value === 'number';
    case 'boolean':
    case 'bytes':
      return kindOf(value) === told.type;
    case 'json':
      return true;
    case 'list':
      // An array of PostgreSQL may have more dimensions than its type says.
      return Array.isArray(value) && value.every((item) => isOfType(told.of, item) || isOfType(told, item));
    case 'map':
    case 'structure':
      return kindOf(value) === 'object';
    default:
      if (value instanceof Date) return told.type === 'datetime';
      return typeof value === 'string' && SPELLINGS[told.type].test(value);
  }
}
