import type { DirectOptions } from '@crossmount/etl-sql/support';
import type { Session } from '../../session/session.js';

/** What both ends of a command for rows work with. */
export interface Surroundings extends DirectOptions {
  session: Session;
}

export async function surroundingsOf(session: Session): Promise<Surroundings> {
  const configuration = await session.configuration();
  const onWarning = (message: string): void => session.terminal.warn(message);
  return { session, configuration, table: await session.table(configuration), signal: session.signal, onWarning };
}
