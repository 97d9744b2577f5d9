// A table of every common type for each database: its columns, and the values of each in SQL.

const COLUMNS = {
  postgres: {
    small: ['int2', '-32768', '32767'],
    medium: ['int4', '-2147483648', '2147483647', '0'],
    large: ['int8', "'-9223372036854775808'", '9223372036854775807', '9007199254740993', '1', '-999999999999999'],
    single: ['real', '0.1', "'NaN'", "'-Infinity'", "'-0'", '3.4028235e38', '1e-45'],
    twice: ['float8', '0.1', "'NaN'", "'Infinity'", "'-0'", '1.7976931348623157e308', '5e-324'],
    price: ['numeric(12,2)', '48.10', '-9999999999.99', '0.05', '0'],
    wide: ['numeric(50,20)', '123456789012345678901234567890.12345678901234567890'],
    hundreds: ['numeric(3,-2)', '99900'],
    paid: ['boolean', 'true', 'false'],
    body: ['text', "''", 'E\'a\\tb\\n\\\\N "😀"\'', "'NULL'", "'São'", "repeat('x', 100000)"],
    short: ['varchar(3)', "'ab '", "'語語語'"],
    free: ['varchar', "'a'"],
    fixed: ['char(3)', "'a'"],
    day: ['date', "'2024-02-29'", "'0001-01-01'", "'9999-12-31'"],
    clock: ['time', "'23:59:59.999999'", "'00:00'"],
    coarse: ['time(0)', "'08:30'"],
    wall: ['timestamp', "'2026-01-01 10:10:10.123456'", "'1969-12-31 23:59:59.999999'", "'0001-01-01'"],
    instant: ['timestamptz', "'2026-01-01 10:10:10.123456+02'", "'9999-12-31 23:59:59.999999+00'"],
    milli: ['timestamptz(3)', "'2026-01-01 10:10:10.12+02'"],
    ref: ['uuid', "'00000000-0000-4000-8000-000000000001'"],
    doc: ['jsonb', `'"123"'`, "'null'", `'{"q": 0.12345678901234567890123}'`, `'"text"'`, "'[1.0, [null]]'", "'1.10'"],
    raw: ['json', `'{"a" : 1e2,  "b":"\\u00e9"}'`, "'true'", `'""'`, "'12345678901234567890'"],
    data: ['bytea', "'\\x00ff5c'", "''"],
    numbers: ['int4[]', "'{1,NULL,3}'", "'{}'"],
    words: ['text[]', `array['NULL', null, '', 'a"b\\c,{}']`],
    prices: ['numeric(5,2)[]', "'{1.50,NULL}'"],
    times: ['timestamptz[]', `'{"2026-01-01 10:10:10.123456+02"}'`],
    blobs: ['bytea[]', "array['\\x00'::bytea, null]"],
    docs: ['jsonb[]', `array['"123"', 'null', null, '[1]', '{"q": 0.12345678901234567890123}']::jsonb[]`],
    span: ['interval', "'1 year -2 days 00:00:00.000001'"],
    spans: ['interval[]', "'{1 day}'"],
    address: ['inet', "'10.0.0.1/8'"],
    zoned: ['timetz', "'10:00+05:45'"],
    bits: ['bit(3)', "'101'"],
    range: ['int4range', "'[1,5)'", "'empty'"],
    cash: ['money', '12.34'],
  },
  mysql: {
    tiny: ['tinyint', '-128', '127'],
    paid: ['boolean', '1', '0', '2'],
    small: ['smallint unsigned', '65535'],
    middle: ['mediumint', '-8388608'],
    whole: ['int', '-2147483648'],
    large: ['bigint', '-9223372036854775808', '9007199254740993', '1'],
    huge: ['bigint unsigned', '18446744073709551615', '0'],
    single: ['float', '0.1', '3.402823466e38', '16777216', '1.2345678'],
    twice: ['double', '0.1', '1.7976931348623157e308', '5e-324'],
    price: ['decimal(12,2)', '48.10', '-9999999999.99'],
    wide: ['decimal(65,30)', '12345678901234567890123456789012345.123456789012345678901234567890'],
    body: ['text', "''", "'a\\tb\\0 😀'"],
    longer: ['longtext', "'x '"],
    short: ['varchar(3)', "'ab '", "'語語語'"],
    fixed: ['char(3)', "'a'"],
    day: ['date', "'2024-02-29'", "'9999-12-31'"],
    clock: ['time(6)', "'23:59:59.999999'", "'00:00:00'"],
    wall: ['datetime(6)', "'2026-01-01 10:10:10.123456'", "'1000-01-01'"],
    coarse: ['datetime', "'2026-01-01 10:10:10'"],
    instant: ['timestamp(3) null', "'2026-01-01 10:10:10.12'"],
    born: ['year', '1999'],
    ref: ['uuid', "'00000000-0000-4000-8000-000000000001'"],
    doc: ['json', `'"123"'`, "'null'", `'{"q": 0.12345678901234567890123}'`],
    data: ['blob', "x'00ff5c'", "''"],
    hash: ['binary(2)', "x'0100'"],
    some: ['varbinary(4)', "x'00'"],
    bits: ['bit(3)', "b'101'"],
  },
  sqlite: {
    large: ['integer', '-9223372036854775808', '9223372036854775807', '1'],
    twice: ['real', '0.1', '1.7976931348623157e308', '9e999', '2.0'],
    price: ['decimal(12,2)', '48.10', '3'],
    paid: ['boolean', '1', '0'],
    body: ['text', "''", "'007'", "'😀'"],
    short: ['varchar(3)', "'longer than that'"],
    day: ['date', "'2024-02-29'"],
    wall: ['datetime', "'2026-01-01 10:10:10'"],
    doc: ['json', `'"123"'`, "'null'", `'{"q": 0.12345678901234567890123}'`],
    data: ['blob', "x'00ff5c'", "x''"],
  },
};

/** Creates a table of these columns, which are by default all. */
export function tableSql(dialect, name, columns = COLUMNS[dialect]) {
  const lines = Object.entries<string[]>(columns).map(([column, [type]]) => `c_${column} ${type}`);
  return `create table ${name} (id integer, ${lines.join()})`;
}

/** Makes and fills the table `source`. Its last row is all null. */
export function sourceSql(dialect, columns = COLUMNS[dialect]) {
  const lists = Object.values<string[]>(columns);
  const count = Math.max(...lists.map((list) => list.length));
  const inserts = Array.from({ length: count }, (_, id) => [id, ...lists.map((list) => list[id + 1] ?? 'null')]);
  return [tableSql(dialect, 'source', columns), ...inserts.map((values) => `insert into source values (${values})`)];
}

/** The ids of the rows that only one of two tables has. PostgreSQL compares their text, as `json` has no equality. */
export function differenceSql(dialect, other) {
  const all = (table) => `select ${dialect === 'postgres' ? 'id, t::text' : '*'} from ${table} t`;
  const only = (one, two) => `select id from (${all(one)} except ${all(two)}) as d`;
  return `${only('source', other)} union all ${only(other, 'source')}`;
}

export const TYPES_SQL = {
  postgres: `select attname || ' ' || format_type(atttypid, atttypmod) from pg_attribute
    where attrelid = to_regclass(:table) and attnum > 0 order by attnum`,
  mysql: `select concat(column_name, ' ', column_type) from information_schema.columns
    where table_schema = database() and table_name = :table order by ordinal_position`,
  sqlite: "select name || ' ' || lower(type) from pragma_table_info(:table)",
};
