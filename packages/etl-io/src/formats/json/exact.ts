import { limitsOf } from '../../contract/limits.js';
import { type CommonOptions, warner } from '../../contract/options.js';
import { parseJson as parseWithin } from '../../values/parse-json.js';

/**
 * `JSON.parse` as the readers do it: an unsafe integer is a bigint, and a fraction too long for a float is text.
 * `onWarning` hears of that, and of a key that is twice in an object.
 */
export function parseJson(text: string, options: Pick<CommonOptions, 'onWarning'> = {}): unknown {
  return parseWithin(text, { limits: limitsOf(), warn: warner(options, undefined) });
}
