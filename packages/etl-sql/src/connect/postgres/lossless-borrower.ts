import type { Row } from '@crossmount/etl-io';
import { ignore } from '@crossmount/filesystem/support';
import type { BorrowedLink } from '../link/borrowed-link.js';
import type { Link } from '../link/link.js';
import { type Scoping, withLocalSettings } from './local-settings.js';
import { LOSSLESS, selectSettings, setStatements, type Settings } from './settings.js';

const SURVEY = `select *, now()::text as began from pg_settings
  where lower(name) in ('server_version_num', 'extra_float_digits', 'datestyle', 'standard_conforming_strings')`;

type Adjust = (link: BorrowedLink) => Link | Promise<Link>;

/**
 * Borrows connections on which no value loses anything, and leaves the owner's settings as they were. That costs
 * round trips, so it first asks whether the server needs it.
 */
export function losslessBorrower(borrow: () => Promise<BorrowedLink>): () => Promise<Link> {
  let adjust: Adjust | undefined;
  return async () => {
    const link = await borrow();
    try {
      return await (adjust ??= await adjustmentFor(link))(link);
    } catch (error) {
      await link.close();
      throw error;
    }
  };
}

async function adjustmentFor(first: Link): Promise<Adjust> {
  const { rows: survey } = await first.run(SURVEY);
  const settings = correctionsFor(survey);
  if (settings.size === 0) return (link) => link;
  // The owner may have begun a transaction without Kysely knowing, and our commit would end it.
  const [later] = (await first.run('select now()::text as began')).rows;
  if (later?.began === survey[0]?.began) return (link) => withinOwnersTransaction(link, settings);
  const takesSeveral = await first.run('select 1; select 1').then(Boolean, () => false);
  return (link) => withLocalSettings(link, inOwnTransactions(link, setStatements(settings, 'local'), takesSeveral));
}

/** A setting's default counts too, since a pooler drops what a pool sets when it connects. */
function correctionsFor(survey: readonly Row[]): Settings {
  const valuesOf = (name: string): string[] =>
    survey
      .filter((row) => String(row.name).toLowerCase() === name)
      .flatMap(({ setting, reset_val = setting }) => [String(setting), String(reset_val)]);
  // Before version 12, only the most digits keep a float exact.
  const exactDigits = Number(valuesOf('server_version_num')[0]) >= 120_000 ? 1 : 3;
  const isLossy: Record<string, boolean> = {
    extra_float_digits: valuesOf('extra_float_digits').some((digits) => Number(digits) < exactDigits),
    datestyle: valuesOf('datestyle').some((style) => !style.startsWith('ISO')),
    standard_conforming_strings: valuesOf('standard_conforming_strings').includes('off'),
  };
  return new Map(Object.entries(LOSSLESS).filter(([name]) => isLossy[name]));
}

async function withinOwnersTransaction(link: BorrowedLink, settings: Settings): Promise<Link> {
  const names = [...settings.keys()];
  const { rows } = await link.run(`select ${names.map((name, at) => `current_setting('${name}') as v${at}`).join()}`);
  link.undoWith(selectSettings(new Map(names.map((name, at) => [name, String(rows[0]?.[`v${at}`])]))));
  await link.run(selectSettings(settings));
  return link;
}

/** `takesSeveral` says that the driver runs several statements in one text. */
function inOwnTransactions(link: Link, settings: readonly string[], takesSeveral: boolean): Scoping {
  async function begin(sql: string): Promise<void> {
    const statements = [sql, ...settings];
    for (const each of takesSeveral ? [statements.join('; ')] : statements) await link.run(each);
  }
  /** After a failure, the server takes this for a rollback. */
  const commit = (): Promise<unknown> => link.run('commit');
  return {
    begin,
    async run(sql, parameters) {
      try {
        await begin('begin');
        const outcome = await link.run(sql, parameters);
        await commit();
        return outcome;
      } catch (error) {
        await commit().catch(ignore);
        throw error;
      }
    },
    async *stream(sql, parameters) {
      let isWhole = false;
      try {
        await begin('begin');
        yield* link.stream(sql, parameters);
        isWhole = true;
      } finally {
        await (isWhole ? commit() : commit().catch(ignore));
      }
    },
  };
}
