import type { Configuration, FilesystemTable } from '@crossmount/filesystem';
import {
  broken,
  diagnoseFolder,
  diagnoseMount,
  diagnoseRunStore,
  ok,
  skipped,
  type Verdict,
} from '@crossmount/filesystem/diagnosis';
import { hasCode, messageOf, throwIfAborted } from '@crossmount/filesystem/support';
import { type Format, UsageError } from '../../arguments.js';
import type { Session } from '../../session.js';
import { DoctorReport } from './report.js';

/** A server that is down is an answer here, so it is not waited for as long as in a transfer. */
const PATIENCE = { timeout: 10, retries: 2 };
/** Second names of the default mounts. */
const ALIASES = ['aws-s3', 'azure-blob'];
const NOT_SET_UP = /no AWS credentials were found|no Azure account is set/;

type Checks = [subject: string, check: string, run: () => Verdict | Promise<Verdict>][];

export async function examine(session: Session, uri: string | undefined, format: Format): Promise<void> {
  const { terminal, signal } = session;
  const { timeout = PATIENCE.timeout, retries = PATIENCE.retries } = session.network();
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
    ...ofConnections(configuration, timeout, signal),
  ];
  // They run at once, so that several servers that are down cost one wait, and are shown in order.
  const verdicts = checks.map(([, , run]) => Promise.resolve().then(run).catch(broken));
  for (const [index, [subject, check]] of checks.entries()) {
    const verdict = (await verdicts[index]) as Verdict;
    throwIfAborted(signal);
    report.add(subject, { check, ...verdict });
  }

  if (uri !== undefined) {
    try {
      const folder = table.resolve(uri);
      await diagnoseFolder(table.for(folder), folder, signal, (finding) => report.add(uri, finding));
    } catch (error) {
      throwIfAborted(signal);
      report.add(uri, { check: 'write and read', ...broken(error) });
    }
  }
  await report.finish();
}

function ofConfiguration(configuration: Configuration, table: FilesystemTable): Checks {
  const { file, etl, cachePools } = configuration;
  const ofStore = (): Verdict | Promise<Verdict> => {
    const store = etl.store(table.protocols);
    return store.includes('://') ? diagnoseRunStore(table.for(store), store) : ok(store);
  };
  const ofPool = (name: string): Verdict => {
    configuration.cachePool(name);
    return ok('its settings are complete');
  };
  return [
    ['configuration', 'file', () => ok(file ?? 'there is none, so the default mounts apply')],
    ['configuration', 'etl.store', ofStore],
    ...cachePools.map((name): Checks[number] => ['configuration', `cache.pools.${name}`, () => ofPool(name)]),
  ];
}

function ofMounts({ declaresMounts }: Configuration, table: FilesystemTable, signal: AbortSignal): Checks {
  const ofMount = (protocol: string): Promise<Verdict> =>
    diagnoseMount(table.for(protocol), signal).catch((error: unknown) => {
      // Nobody asked for a default mount, so one without an account is no fault.
      if (declaresMounts || !hasCode(error, 'INVALID_CONFIG') || !NOT_SET_UP.test(messageOf(error))) throw error;
      return skipped(messageOf(error));
    });
  return table.protocols
    .filter((protocol) => declaresMounts || !ALIASES.includes(protocol))
    .map((protocol) => ['mounts', `${protocol}://`, () => ofMount(protocol)]);
}

function ofConnections(_configuration: Configuration, _timeout: number, _signal: AbortSignal): Checks {
  return [];
}
