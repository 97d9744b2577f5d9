import type { DialectName } from '../statement/dialects.js';
import type { BoundStatement } from '../statement/statement.js';
import type { Session } from '../transaction/session.js';

const PROBE = 'crossmount_probe';
const TYPES = `select place::int, type::text from pg_prepared_statements,
  unnest(parameter_types) with ordinality as parameter(type, place) where name = '${PROBE}'`;

/**
 * Gives a statement's parameters, with the JSON text that a value was read from wherever JSON is taken. Only PostgreSQL
 * can say where that is, and it is asked once for each statement.
 */
export function jsonParameters(
  dialect: DialectName,
): (session: Session, statement: BoundStatement) => Promise<readonly unknown[]> {
  const known = new Map<string, ReadonlyMap<unknown, unknown>>();
  return async (session, { sql, parameters, asJson }) => {
    if (!asJson || dialect !== 'postgres') return parameters;
    const types = known.get(sql) ?? (await parameterTypes(session, sql));
    known.set(sql, types);
    return parameters.map((value, index) => {
      const exact = asJson.get(index);
      const type = types.get(index + 1);
      if (type === 'json' || type === 'jsonb') return exact?.document ?? value;
      return type === 'json[]' || type === 'jsonb[]' ? (exact?.array ?? value) : value;
    });
  };
}

/** By their places, from 1. There are none for what cannot be prepared, such as a `call`. */
async function parameterTypes({ run }: Session, sql: string): Promise<Map<unknown, unknown>> {
  await run(`savepoint ${PROBE}`);
  const isPrepared = await run(`prepare ${PROBE} as ${sql}`).then(Boolean, () => false);
  const { rows } = await run(isPrepared ? TYPES : `rollback to ${PROBE}`);
  if (isPrepared) await run(`deallocate ${PROBE}`);
  await run(`release ${PROBE}`);
  return new Map(rows.map(({ place, type }) => [Number(place), type]));
}
