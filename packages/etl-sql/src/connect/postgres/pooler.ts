import type { Connection, Submittable } from 'pg';
import { tokensOf } from '../../statement/tokens.js';
import type { Link } from '../link/link.js';
import { withLocalSettings } from './local-settings.js';
import { literal, selectSettings, setStatements, type Settings, settingsInOptions } from './settings.js';

/** A link that can send a statement ahead of another, in the same transaction and round trip. */
export interface PrefacingLink extends Link {
  run(sql: string, parameters?: readonly unknown[], preface?: string): ReturnType<Link['run']>;
  stream(sql: string, parameters: readonly unknown[], preface?: string): ReturnType<Link['stream']>;
}

/** How the driver hands a query the server's answers. */
interface Receiver extends Submittable {
  handleDataRow(...args: unknown[]): void;
  handleCommandComplete(...args: unknown[]): void;
}

const MAY_SET = /^\s*((re)?set\b|--|\/\*)/i;
const SET = /^set (?:session (?!authorization))?((time zone|session authorization|xml option|[\w."]+).*)$/is;
const RESET = /^reset (time zone|session authorization|[\w."]+) ?;?$/i;
const NO_SESSION_SETTING = /^(local|constraints|characteristics|all|seed|transaction(_\w+)?)$/;
const SPELT_OTHERWISE: Partial<Record<string, string>> = {
  'time zone': 'timezone',
  'session authorization': 'session_authorization',
  'xml option': 'xmloption',
  schema: 'search_path',
  names: 'client_encoding',
};

/**
 * Makes a connection through a pooler act like a session of its own. `options` are libpq's, which a pooler may have
 * dropped from the login.
 */
export async function throughPooler(link: PrefacingLink, own: Settings, options = ''): Promise<Link> {
  // The interval style is the server's to choose, but another client may have left its own in the session.
  const settings: Settings = new Map([['intervalstyle', null], ...(await settable(link, options)), ...own]);
  let preface = selectSettings(settings);
  // A bad value is to fail the connection, and not each statement in turn.
  await link.run(preface);
  const scoped = withLocalSettings(link, {
    begin: (sql) => link.run([sql, ...setStatements(settings, 'local')].join('; ')),
    run: (sql, parameters) => link.run(sql, parameters, preface),
    stream: (sql, parameters) => link.stream(sql, parameters, preface),
  });
  const run = scoped.run.bind(scoped);
  scoped.run = async (sql, parameters) => {
    const change = sessionChangeIn(sql);
    if (!change) return run(sql, parameters);
    // The user's own `set` is kept here instead of in the session, and applied again like the others.
    const { rows } = await link.run(`${change.locally}; select current_setting(${literal(change.name)}) as value`);
    settings.set(change.name, String(rows[0]?.value));
    preface = selectSettings(settings);
    return { rows: [] };
  };
  return scoped;
}

/** Sends the preface without the message that would end its transaction, and keeps its answer from the query. */
export function prefaced<Query extends Submittable>(query: Query, preface: string | undefined): Query {
  if (preface === undefined) return query;
  const receiver = query as Submittable as Receiver;
  const submit = receiver.submit.bind(receiver);
  const handleDataRow = receiver.handleDataRow.bind(receiver);
  const handleCommandComplete = receiver.handleCommandComplete.bind(receiver);
  return Object.assign(query, {
    submit(connection: Connection) {
      connection.stream.cork();
      try {
        connection.parse({ name: '', text: preface, types: [] }, true);
        connection.bind({}, true);
        connection.execute({}, true);
        return submit(connection);
      } finally {
        connection.stream.uncork();
      }
    },
    handleDataRow() {},
    handleCommandComplete: () => void Object.assign(query, { handleDataRow, handleCommandComplete }),
  });
}

/** Leaves out what only a login can set, and what is meant for a proxy, such as the name of a cluster. */
async function settable(link: Link, options: string): Promise<Settings> {
  const given = settingsInOptions(options);
  if (given.size === 0) return given;
  const { rows } = await link.run("select lower(name) as name from pg_settings where context in ('user', 'superuser')");
  const names = new Set(['role', ...rows.map(({ name }) => name)]);
  return new Map([...given].filter(([name]) => names.has(name) || name.includes('.')));
}

/** For a `set` or `reset` that would outlast its transaction, the setting's name and the statement that would not. */
function sessionChangeIn(sql: string): { name: string; locally: string } | undefined {
  if (!MAY_SET.test(sql)) return undefined;
  const text = tokensOf(sql, 'postgres')
    .map(({ kind, text }, index, all) => (kind !== 'blank' ? text : all[index - 1]?.kind === 'blank' ? '' : ' '))
    .join('')
    .trim();
  const [, rest, setName] = SET.exec(text) ?? [];
  const spelt = (setName ?? RESET.exec(text)?.[1])?.toLowerCase().replaceAll('"', '');
  if (spelt === undefined || NO_SESSION_SETTING.test(spelt)) return undefined;
  const name = SPELT_OTHERWISE[spelt] ?? spelt;
  return { name, locally: `set local ${rest ?? `"${name}" to default`}` };
}
