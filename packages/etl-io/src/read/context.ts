import { invalid, requireInteger } from '@crossmount/filesystem/support';
import type { ReadContext } from '../contract/format.js';
import { limitsOf } from '../contract/limits.js';
import { FINE_TIME_WARNING } from '../contract/originals.js';
import { type DecodeOptions, FOR_WRITER, NEVER_GUESSES, WANTS } from '../contract/read-options.js';
import { foldName } from '../contract/row.js';
import { warner } from '../contract/warner.js';
import { isStandard } from '../schema/matcher.js';

/** Both are held in memory. */
const [LONGEST_FOOTER, TALLEST_HEADER] = [1000, 20];

export function readContext(options: DecodeOptions, uri: string | undefined): ReadContext {
  const { columns, schema, skipLines, skipFooter, headerRows, comment } = options;
  requireInteger('skipLines', skipLines, 0);
  requireInteger('skipFooter', skipFooter, 0);
  requireInteger('headerRows', headerRows, 1);
  if ((skipFooter ?? 0) > LONGEST_FOOTER || (headerRows ?? 0) > TALLEST_HEADER)
    throw invalid(`skipFooter must be at most ${LONGEST_FOOTER}, and headerRows at most ${TALLEST_HEADER}`);
  if (headerRows !== undefined && (options.header ?? true) !== true)
    throw invalid('headerRows does not apply to a file with no header');
  if (comment !== undefined && !/^[^\r\n]+$/.test(comment))
    throw invalid('comment must be the text that starts a comment line, such as #');
  // A Standard Schema may need any column, and with a strict one every name counts.
  const readsAll = !columns || options.strict || (schema && isStandard(schema));
  const wanted = new Set(columns?.map(foldName));
  const [isForWriter, warn] = [FOR_WRITER in options, warner(options, uri)];
  const wants = Reflect.get(options, WANTS) as ((column: string) => boolean) | undefined;
  return {
    options,
    prefersColumns: isForWriter,
    neverGuesses: Reflect.get(options, NEVER_GUESSES) as ReadContext['neverGuesses'],
    limits: limitsOf(options.limits),
    wants: wants ?? ((column) => readsAll || wanted.has(foldName(column))),
    warn: (message) => void ((isForWriter && message === FINE_TIME_WARNING) || warn(message)),
  };
}
