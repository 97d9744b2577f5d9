import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import type { Format } from '../contract/format.js';
import { COMMON_OPTIONS, MATCH_OPTIONS } from '../contract/options.js';
import { FOLDER_OPTIONS, HTTP_OPTIONS, READ_OPTIONS, TYPED_LATER } from '../contract/read-options.js';
import { type EncodeOptions, SAVE_OPTIONS, WRITE_OPTIONS } from '../contract/write-options.js';

type Use = 'read' | 'write';

const ROW_OPTIONS = { read: READ_OPTIONS, write: WRITE_OPTIONS };
const SHARED = [...Object.keys(COMMON_OPTIONS), 'schema', 'columns', 'format'];
const ALWAYS = { read: [...SHARED, 'onInvalid', 'limits'], write: SHARED };
const WITH_SCHEMA = Object.keys(MATCH_OPTIONS);

/**
 * The options that belong to a kind of place. Whatever handles one takes it out before the check.
 * An option that is here twice belongs to the later place.
 */
const PLACES = new Map(
  Object.entries({
    'an http(s) source': Object.keys(HTTP_OPTIONS),
    'files on a mount': Object.keys({ ...FOLDER_OPTIONS, ...SAVE_OPTIONS }),
    'a zip or a tar file': ['member'],
    'the format entries, as the files of a folder are always read to any depth': ['recursive'],
  }).flatMap(([place, names]) => names.map((name) => [name, place])),
);

/** The command's flags that messages name beside their options. */
const FLAGS: Record<Use, Partial<Record<string, string>>> = {
  read: {
    header: '--no-header, --names',
    headers: '--http-header',
    nulls: '--null',
    partitionColumns: '--no-partition-columns',
    partitionFilter: '--partition',
    timeZone: '--timezone',
  },
  write: {
    bom: '--bom',
    compression: '--compression',
    delimiter: '--to-delimiter',
    encoding: '--to-encoding',
    escapeFormulas: '--raw',
    header: '--no-to-header',
    lineEnd: '--crlf',
    member: '--to-member',
    rowGroupSize: '--row-group-size',
    sheet: '--to-sheet',
  },
};

/** Refuses an option of the wrong kind. An unknown name passes, as a user's own format may take it. */
export function requireKinds(use: Use, options: object): void {
  const kinds: OptionKinds<Record<string, unknown>> = ROW_OPTIONS[use];
  const known = Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(kinds, name)));
  const isNamed = use === 'read' && Array.isArray(known.header);
  requireOptions(use === 'read' ? 'reading' : 'writing', known, { ...kinds, header: isNamed ? 'list' : 'boolean' });
}

/** Whether the option has the same effect as leaving it out. */
const asksNothing = (name: string, value: unknown): boolean =>
  value === undefined ||
  (name === 'strict' && value === false) ||
  (name === 'nulls' && Array.isArray(value) && value.length === 0);

/**
 * Refuses an option that would have no effect, as it shows that the file is not what its user takes it for. Among
 * files that may differ in format, `onIdle` is told of it instead.
 */
export function checkOptions(
  use: Use,
  options: Pick<EncodeOptions, 'schema'>,
  format: Format,
  onIdle?: (message: string) => void,
): void {
  const own = use === 'read' ? format.readOptions : format.writeOptions;
  const taken = [...ALWAYS[use], ...(own ?? []), ...(options.schema || TYPED_LATER in options ? WITH_SCHEMA : [])];
  const doing = use === 'read' ? 'reading' : 'writing';
  for (const [name, value] of Object.entries<unknown>(options)) {
    if (asksNothing(name, value)) continue;
    // It would be taken to say how they are written, and with a comma "1.500" would become 1500.
    const isSpelling = name === 'dateFormat' || (name === 'decimalMark' && value !== '.');
    if (use === 'write' && isSpelling && !own?.includes(name))
      throw invalid(
        `${name} is for reading, and for writing CSV; ${format.name} gets numbers with a point, and ISO dates`,
      );
    if (taken.includes(name)) continue;
    const flag = FLAGS[use][name];
    const option = flag ? `${name} (${flag})` : name;
    if (PLACES.has(name)) throw invalid(`${option} applies only to ${PLACES.get(name)}`);
    if (!own) continue;
    if (!Object.hasOwn(ROW_OPTIONS[use], name))
      throw invalid(`${doing} has no option ${shown(name)}; it takes ${Object.keys(ROW_OPTIONS[use]).join(', ')}`);
    if (onIdle && (name === 'timeZone' || !WITH_SCHEMA.includes(name)))
      onIdle(`${option} does nothing for the ${format.name} files`);
    else if (WITH_SCHEMA.includes(name))
      throw invalid(`${option} does nothing for ${format.name} without a schema (--schema)`);
    else throw invalid(`${option} does not apply to ${doing} ${format.name}; ${adviceOn(use, name, own)}`);
  }
}

function adviceOn(use: Use, name: string, own: readonly string[]): string {
  const choice = own.length > 0 ? `its own options are ${own.join(', ')}` : 'it has no options of its own';
  if (use === 'write') return `${choice}, and format (--to) chooses another format`;
  return FLAGS.write[name] ? `${choice}. For the output of fs convert, use ${FLAGS.write[name]}` : choice;
}
