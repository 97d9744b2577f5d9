import { cacheSection } from '@crossmount/cache/config';
import { etlSection } from '@crossmount/etl/config';
import type { Configuration, FilesystemTable } from '@crossmount/filesystem';
import {
  broken,
  diagnoseFolder,
  diagnoseMount,
  diagnoseRunStore,
  limited,
  ok,
  skipped,
  type Verdict,
} from '@crossmount/filesystem/diagnosis';
import { abortable, hasCode, messageOf, throwIfAborted } from '@crossmount/filesystem/support';
import { type Format, UsageError } from '../../arguments.js';
import type { Session } from '../../session/session.js';
import { DoctorReport } from './report.js';

/** A server that is down is an answer here, so it is not waited for as long as in a transfer. */
const PATIENCE = { timeout: 10, retries: 2 };
/** Default mounts that are second names, or that have nothing to reach until a URI names it. */
const UNASKED = ['aws-s3', 'azure-blob', 'gs', 'sftp', 'http', 'https', 'rclone'];
const NOT_SET_UP = /no AWS credentials were found|no Azure account is set/;

/** A check gives nothing if what it is about is not configured. */
type Checks = [subject: string, check: string, run: () => Verdict | Promise<Verdict | undefined>][];

export async function examine(session: Session, uri: string | undefined, format: Format): Promise<void> {
  const { terminal, signal } = session;
  const { timeout = PATIENCE.timeout, retries = PATIENCE.retries } = session.options();
  const report = new DoctorReport(terminal, format);
  let configuration: Configuration, table: FilesystemTable;
  try {
    configuration = await session.configuration({ ...session.options(), timeout, retries });
    table = await session.table(configuration);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    report.add('configuration', { check: 'file', ...broken(error) });
    return report.finish();
  }

  const checks = [
    ...ofConfiguration(configuration, table),
    ...ofMounts(configuration, table, signal),
    ...ofConnections(configuration, timeout),
  ];
  // They run at once, so that several servers that are down cost one wait, and are shown in order.
  const verdicts = checks.map(([, , run]) => Promise.resolve().then(run).catch(broken));
  for (const [index, [subject, check]] of checks.entries()) {
    const verdict = await abortable(Promise.resolve(verdicts[index]), signal);
    if (verdict) report.add(subject, { check, ...verdict });
  }

  if (uri !== undefined) {
    const subject = terminal.passwords.hide(uri);
    try {
      const folder = table.resolve(uri);
      await diagnoseFolder(table.for(folder), folder, signal, (finding) => report.add(subject, finding));
    } catch (error) {
      throwIfAborted(signal);
      report.add(subject, { check: 'write and read', ...broken(error) });
    }
  }
  await report.finish();
}

function ofConfiguration(configuration: Configuration, table: FilesystemTable): Checks {
  const { file, cachePools } = configuration;
  const ofStore = (): Verdict | Promise<Verdict> => {
    const store = configuration.section(etlSection).store(table.protocols);
    return store.includes('://') ? diagnoseRunStore(table.for(store), store) : ok(store);
  };
  const ofPool = (name: string): Verdict => {
    configuration.section(cacheSection).pool(name);
    return ok('its settings are complete');
  };
  return [
    ['configuration', 'file', () => ok(file ?? 'no configuration file was found, so the default mounts apply')],
    ['configuration', 'etl.store', ofStore],
    ...cachePools.map((name): Checks[number] => ['configuration', `cache.pools.${name}`, () => ofPool(name)]),
  ];
}

function ofMounts({ declaresMounts }: Configuration, table: FilesystemTable, signal: AbortSignal): Checks {
  const ofMount = (protocol: string): Promise<Verdict> =>
    diagnoseMount(table.for(protocol), signal).catch((error: unknown) => {
      // Nobody asked for a default mount, so one without an account is no fault.
      if (hasCode(error, 'INVALID_PATH'))
        return skipped('the server is part of each URI, so give fs doctor a URI to check');
      if (declaresMounts || !hasCode(error, 'INVALID_CONFIG') || !NOT_SET_UP.test(messageOf(error))) throw error;
      return skipped(messageOf(error));
    });
  return table.protocols
    .filter((protocol) => declaresMounts || !UNASKED.includes(protocol))
    .map((protocol) => ['mounts', `${protocol}://`, () => ofMount(protocol)]);
}

function ofConnections(configuration: Configuration, timeout: number): Checks {
  const etl = configuration.section(etlSection);
  const ofDatabase = async (name: string): Promise<Verdict> => {
    const { probeDatabase } = await import('@crossmount/etl-sql/support');
    try {
      const { label, version, isEncrypted } = await probeDatabase(name, configuration, timeout);
      return ok(`${label} answers, version ${version}${protectionOf(isEncrypted)}`);
    } catch (error) {
      // A server's missing database is a fault, while a run creates a missing SQLite file.
      if (hasCode(error, 'NOT_FOUND') && etl.connection(name).startsWith('sqlite:')) return limited(messageOf(error));
      return broken(messageOf(error));
    }
  };
  const ofQueue = async (): Promise<Verdict | undefined> => {
    const url = etl.queue();
    if (url === undefined) return undefined;
    const { probeQueue } = await import('@crossmount/etl-jobs/support');
    const { address, version, isCluster, isEncrypted } = await probeQueue(url, timeout);
    return ok(
      `Redis at ${address} answers${isCluster ? ' as a cluster' : ''}, version ${version}${protectionOf(isEncrypted)}`,
    );
  };
  return [
    ...etl.connections.map((name): Checks[number] => ['connections', name, () => ofDatabase(name)]),
    ['connections', 'etl.queue', ofQueue],
  ];
}

const protectionOf = (isEncrypted: boolean | undefined): string =>
  isEncrypted === undefined ? '' : isEncrypted ? ', over TLS' : ', not encrypted';
