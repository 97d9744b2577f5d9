import { cacheSection } from '@crossmount/cache/config';
import type { Command } from 'commander';
import { type Format, formatOption, withExamples } from '../arguments.js';
import { Failures } from '../common/failures.js';
import { counted, jsonLine } from '../output/format.js';
import type { Session } from '../session/session.js';

const COLUMNS = ['Pool', 'URI', 'Namespace', 'Default lifetime'].map((title) => ({ title }));

export function addCache(program: Command, session: Session): void {
  const cache = program.command('cache').description("list, prune or clear the configuration's cache pools");
  const list = cache
    .command('list')
    .description('list the pools')
    .addOption(formatOption('one object per line: name, uri, namespace, defaultLifetime'))
    .action(({ format }: { format: Format }) => listPools(session, format));
  const prune = cache
    .command('prune')
    .description('remove expired entries')
    .argument('[pool]', "a pool's name, as fs cache list shows it (default: all pools)")
    .action((name: string | undefined) => empty(session, 'prune', name));
  const clear = cache
    .command('clear')
    .description("remove all of a pool's entries")
    .argument('<pool>', "a pool's name, as fs cache list shows it")
    .action((name: string) => empty(session, 'clear', name));
  withExamples(cache, 'fs cache list', 'fs cache prune', 'fs cache clear app');
  withExamples(list, 'fs cache list --format=json');
  withExamples(prune, 'fs cache prune', 'fs cache prune app');
  withExamples(clear, 'fs cache clear app');
}

async function listPools(session: Session, format: Format): Promise<void> {
  const { terminal } = session;
  const configuration = await session.configuration();
  const pools = configuration.cachePools.map((name) => {
    const { directory, namespace = '', defaultLifetime = 0 } = configuration.section(cacheSection).pool(name);
    return { name, uri: directory.uri, namespace, defaultLifetime };
  });
  if (format === 'json') return terminal.write(pools.map(jsonLine).join(''));
  if (pools.length === 0) return terminal.note('No cache pools are configured; add them under cache.pools');
  const rows = pools.map(({ name, uri, namespace, defaultLifetime }) => [
    name,
    uri,
    namespace || '-',
    defaultLifetime === 0 ? 'no expiry' : `${defaultLifetime} s`,
  ]);
  await terminal.writeTable(COLUMNS, rows);
}

/** One pool that fails does not keep the others from being pruned. */
async function empty(session: Session, operation: 'prune' | 'clear', wanted: string | undefined): Promise<void> {
  const { terminal, signal } = session;
  const failures = new Failures(signal);
  const { loadCachePool } = await import('@crossmount/cache');
  const configuration = await session.configuration();
  for (const name of wanted === undefined ? configuration.cachePools : [wanted]) {
    await failures.attempt(async () => {
      await session.exportTelemetry(configuration, configuration.section(cacheSection).pool(name).fstab);
      const pool = await loadCachePool(name, { configuration, onDamage: ({ message }) => terminal.warn(message) });
      terminal.note(`${name}: removed ${counted(await pool[operation]({ signal }), 'entry', 'entries')}`);
    });
  }
  failures.throwAny();
}
