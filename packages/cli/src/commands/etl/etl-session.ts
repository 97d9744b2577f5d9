import type { Project } from '@crossmount/etl';
import type { Jobs } from '@crossmount/etl-jobs';
import type { Session } from '../../session/session.js';

/** What an `etl` command works with. The packages are loaded on first use, as is all in `actions/`, which imports them. */
export interface EtlSession {
  session: Session;
  /** The one that the global flags and `--store` name. */
  project: () => Promise<Project>;
  jobs: () => Promise<Jobs>;
}

export function etlSession(session: Session, store: () => string | undefined): EtlSession {
  const onWarning = (message: string): void => session.terminal.warn(message);
  async function project(): Promise<Project> {
    const { loadProject } = await import('@crossmount/etl');
    const configuration = await session.configuration();
    return loadProject({ configuration, table: await session.table(configuration), store: store(), onWarning });
  }
  async function jobs(): Promise<Jobs> {
    const { Jobs } = await import('@crossmount/etl-jobs');
    return new Jobs(await project(), { onWarning });
  }
  return { session, project, jobs };
}
