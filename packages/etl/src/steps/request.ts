import { type AnySchema, rowMatcher, stringifyJson } from '@crossmount/etl-io';
import { invalid, type OptionKinds, requireInteger } from '@crossmount/filesystem/support';
import type { Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { fieldsOf } from '../values/fields.js';
import { fillPath } from '../values/path-template.js';
import { requireSeconds } from '../values/seconds.js';
import { shown } from '../values/shown.js';
import { exchange } from './http-exchange.js';
import { ROW_STEP_OPTIONS, rowStep, type RowStepOptions } from './row-step.js';

type FromRow<R, Value, Context> = Value | ((row: R, context: Context) => Value);
type QueryValue = string | number | bigint | boolean | null | undefined;

/** Options of `request`. */
export interface RequestOptions<R, Context = RunContext> extends RowStepOptions<Context> {
  /** In a URL given as a string, `{column}` is replaced by the row's value, percent-encoded. */
  url: FromRow<R, string | URL, Context>;
  /** Default `GET`, or `POST` with `json`. */
  method?: string;
  /** Added to the URL, encoded. Null values are left out. */
  query?: FromRow<R, Readonly<Record<string, QueryValue>>, Context>;
  /** Request headers. They are not sent to another origin after a redirect. */
  headers?: FromRow<R, Readonly<Record<string, string>>, Context>;
  /** Gives the body, which is sent as JSON. */
  json?: (row: R, context: Context) => unknown;
  /** The seconds that the whole exchange may take. Default 60. */
  timeout?: number;
  /** The largest response body, in bytes. Default 64 MiB. */
  maxSize?: number;
}

type Options<R> = RequestOptions<R> & { as?: string; headersAs?: string; schema?: AnySchema };

export const REQUEST_OPTIONS: OptionKinds<Options<never>> = {
  as: 'string',
  headersAs: 'string',
  schema: 'checked',
  url: 'checked',
  method: 'string',
  query: 'checked',
  headers: 'checked',
  json: 'function',
  timeout: 'checked',
  maxSize: 'number',
  ...ROW_STEP_OPTIONS,
};

export function request<R>(options: Options<R>): Step<R, unknown> {
  const { as = 'response', headersAs, schema, json, timeout = 60, maxSize = 64 * 1024 ** 2 } = options;
  const method = options.method?.toUpperCase() ?? (json ? 'POST' : 'GET');
  if (json && ['GET', 'HEAD'].includes(method)) throw invalid(`a ${method} request has no body; leave out json`);
  requireSeconds('timeout', timeout);
  requireInteger('maxSize', maxSize, 0);
  return rowStep(
    (context) => {
      const matcher = schema && rowMatcher(schema, { onWarning: context.log.warn });
      return async (row, out) => {
        // A row that could not take the answer must not be sent.
        const columns = fieldsOf(row);
        const sent = {
          method,
          url: urlOf(options, row, context),
          headers: headersOf(options, row, context),
          json: json && stringifyJson(await json(row, context)),
        };
        const { body, headers } = await exchange(sent, { timeout, maxSize }, context);
        out.push({
          ...columns,
          [as]: matcher ? await matcher.match(body as object) : body,
          ...(headersAs !== undefined && { [headersAs]: Object.fromEntries(headers) }),
        });
      };
    },
    { label: `${method} request`, ...options },
  );
}

function urlOf<R>({ url: given, query }: Options<R>, row: R, context: RunContext): URL {
  const text =
    typeof given === 'function'
      ? given(row, context)
      : typeof given === 'string'
        ? fillPath(given, row, encodeURIComponent)
        : given;
  if (!/^https?:\/\/[^@/]+(?:\/|$)/i.test(String(text)) || !URL.canParse(String(text)))
    throw new TypeError('the URL must start with http:// or https://, and its credentials go in headers');
  const url = new URL(text);
  for (const [name, value] of Object.entries((typeof query === 'function' ? query(row, context) : query) ?? {}))
    if (value !== null && value !== undefined) url.searchParams.set(name, String(value));
  return url;
}

function headersOf<R>({ headers }: Options<R>, row: R, context: RunContext): Readonly<Record<string, string>> {
  const given = (typeof headers === 'function' ? headers(row, context) : headers) ?? {};
  // They would have no entries, and so none would be sent.
  if (given instanceof Promise || given instanceof Headers || given instanceof Map)
    throw new TypeError('headers must be a plain object, or a function that returns one and is not async');
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) throw new TypeError(`the header ${shown(name)} has no value`);
    // The platform's own error would show the value, which may be a secret.
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(value))
      throw new TypeError(`the header ${shown(name)} has a character that HTTP does not allow`);
  }
  return given;
}
