import { sizesOf, type ValueType } from '../../contract/schema.js';
import { decimalDigits, inferType, isPresent, timeDigits, timestampSizes, USUAL_PRECISION } from './choose-types.js';
import { keptOf, withKept } from './kept.js';
import { mapParts, withMetadata, withoutMetadata } from './type-walk.js';

export interface Candidate {
  type: ValueType;
  /** False for a last resort, which takes timestamps at the cost of their finest digits. */
  canWiden: boolean;
}

/** The types to try, best first, where `type` does not hold `values`. `inferred` is the one that the first values show. */
export function widerTypes(type: ValueType, inferred: ValueType, values: readonly unknown[]): Candidate[] {
  const shown = inferType(values);
  // JSON would take any mix of values, and hide that the column has changed its kind.
  const plain = shown.type === 'json' ? [inferred] : [inferred, shown];
  const inMicroseconds = (part: ValueType): ValueType =>
    part.type === 'datetime' ? withMetadata(part, { precision: 6 }) : part;
  return [
    ...[mapParts(type, resized, values), ...plain].map((each) => ({ type: each, canWiden: true })),
    ...plain.map((each) => ({ type: mapParts(each, inMicroseconds), canWiden: false })),
  ];
}

/** The same kind of type, as large as it was and as the values need. */
function resized(told: ValueType, all: readonly unknown[]): ValueType {
  const values = all.filter(isPresent);
  const type = keptOf(told).storage ? withKept(told, undefined) : told;
  const { bits = 64, unsigned, precision = 0, scale = 0, local } = sizesOf(type);
  switch (type.type) {
    case 'integer': {
      const [least, limit] = unsigned ? [0, 2 ** bits] : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
      const fits = (value: unknown): boolean => typeof value === 'number' && value >= least && value < limit;
      return values.every(fits) ? type : withMetadata(withoutMetadata(type, 'unsigned'), { bits: 64 });
    }
    case 'float':
      return withoutMetadata(type, 'bits');
    case 'decimal': {
      const { whole, fraction } = decimalDigits(values);
      if (whole <= precision - scale && fraction <= scale) return type;
      // A query's 128-bit integer may have one digit more than usual.
      const most =
        whole > USUAL_PRECISION && values.some((value) => typeof value === 'bigint') ? whole : USUAL_PRECISION;
      const wider = { precision: Math.max(precision, most), scale: Math.max(scale, fraction) };
      return whole + wider.scale <= wider.precision ? withMetadata(type, wider) : type;
    }
    case 'time':
      return withMetadata(type, { precision: Math.max(sizesOf(type).precision ?? 6, timeDigits(values)) });
    case 'datetime': {
      const needed = timestampSizes(values);
      const isLocal = local && (needed.local || values.length === 0);
      return withMetadata(isLocal ? type : withoutMetadata(type, 'local'), {
        precision: Math.max(precision, needed.precision),
      });
    }
    default:
      return type;
  }
}

/** A type as messages name it. */
export function typeName(type: ValueType): string {
  if ('of' in type) return `a ${type.type} of ${typeName(type.of)}`;
  if (type.type === 'structure') return `a structure of ${type.columns.map(typeName).join(', ')}`;
  const { bits, unsigned, precision, scale, local } = sizesOf(type);
  const sizes = [bits && `${bits} bits`, unsigned && 'unsigned', precision, scale, local && 'no zone'];
  const told = sizes.filter((size) => size !== undefined && size !== false);
  return told.length > 0 ? `${type.type}(${told.join(', ')})` : type.type;
}
