import { type Column, sizesOf } from '@crossmount/etl-io';
import { nativeTypeOf } from '../../statement/native-types.js';
import { columnTypeOf, mappedType, MYSQL_KEY_LENGTH, type TypeMap } from './column-types.js';

/** The characters of utf8mb4 that fit in a key, and in the `varchar`s of a row, with room for the other columns. */
const [KEY_CHARACTERS, ROW_CHARACTERS] = [750, 15_000];
/** Otherwise `a` and `a ` would be one key. MariaDB reads only the first, and MySQL only the second. */
const NO_PADDING = '/*M! collate utf8mb4_nopad_bin */ /*!80017 collate utf8mb4_0900_bin */';

/** Columns of other sources, as MySQL can make them. */
export function withinMysqlLimits(columns: readonly Column[], types: TypeMap): Column[] {
  const isLong = ({ type }: Column): boolean => type === 'string' || type === 'bytes';
  const keyShare = Math.floor(
    KEY_CHARACTERS / columns.filter((each) => each.metadata?.primaryKey && isLong(each)).length,
  );
  let room = ROW_CHARACTERS - KEY_CHARACTERS;
  return columns.map((column) => {
    if (mappedType(column, 'mysql', types) !== undefined) return column;
    const { length, precision = 0, scale = 0 } = sizesOf(column);
    const native = nativeTypeOf(column, 'mysql');
    const changed = (changes: object): Column => ({ ...column, metadata: { ...column.metadata, ...changes } });
    if (column.metadata?.primaryKey && isLong(column)) {
      const keeps = native !== undefined && !/text|blob|json/.test(native);
      const key = keeps ? column : changed({ length: Math.min(length ?? MYSQL_KEY_LENGTH, keyShare), native: {} });
      const type = columnTypeOf(key, 'mysql', {});
      return changed({ columnType: type.startsWith('varchar') ? `${type} ${NO_PADDING}` : type });
    }
    if (native) return column;
    if (column.type === 'decimal' && (precision > 65 || scale > 30)) return changed({ columnType: 'longtext' });
    if (length === undefined) return column;
    if (length > room) return changed({ length: undefined });
    room -= length;
    return column;
  });
}
