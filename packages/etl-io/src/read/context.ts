import { requireInteger } from '@crossmount/filesystem/support';
import type { ReadContext } from '../contract/format.js';
import { limitsOf } from '../contract/limits.js';
import { FINE_TIME_WARNING } from '../contract/originals.js';
import { type DecodeOptions, FOR_WRITER } from '../contract/read-options.js';
import { foldName } from '../contract/row.js';
import { warner } from '../contract/warner.js';
import { isStandard } from '../schema/matcher.js';

export function readContext(options: DecodeOptions, uri: string | undefined): ReadContext {
  const { columns, schema, skipLines } = options;
  requireInteger('skipLines', skipLines, 0);
  // A Standard Schema may need any column, and with a strict one every name counts.
  const readsAll = !columns || options.strict || (schema && isStandard(schema));
  const wanted = new Set(columns?.map(foldName));
  const [isForWriter, warn] = [FOR_WRITER in options, warner(options, uri)];
  return {
    options,
    prefersColumns: isForWriter,
    limits: limitsOf(options.limits),
    wants: (column) => readsAll || wanted.has(foldName(column)),
    warn: (message) => void ((isForWriter && message === FINE_TIME_WARNING) || warn(message)),
  };
}
