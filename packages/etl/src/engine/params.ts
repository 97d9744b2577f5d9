import { parseJson, type StandardSchema, stringifyJson } from '@crossmount/etl-io';
import { available, invalid } from '@crossmount/filesystem/support';
import {
  detailsOf,
  type ParamDescription,
  type ParamDetails,
  type ParamSpec,
  type ParamSpecs,
  type Plain,
} from '../contract/params.js';
import type { Fields } from '../values/fields.js';
import { shown } from '../values/shown.js';
import { holdsPassword, Secrets } from './secrets.js';

export function describeParam([name, spec]: [string, ParamSpec]): ParamDescription {
  const { schema, optional, ...details } = detailsOf(spec);
  const result = schema?.['~standard'].validate(undefined);
  const passesWithout = result !== undefined && !(result instanceof Promise) && !result.issues;
  const required = !optional && details.default === undefined && !passesWithout;
  return { name, ...details, default: tellableDefault(details), required };
}

/** A default that is a secret stays in the pipeline's code, where each run finds it. */
const tellableDefault = (details: ParamDetails): Plain | undefined =>
  details.secret !== undefined || holdsPassword(details.default) ? undefined : details.default;

/** The given values with the defaults, as a run's record holds them. */
function storedParams(specs: ParamSpecs | undefined, given: Readonly<Fields>): Fields {
  if (!specs) return { ...given };
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(specs, name));
  if (unknown !== undefined) throw invalid(`there is no param ${unknown}. ${available(Object.keys(specs))}`);
  const entries = Object.entries(specs).map(([name, spec]): [string, unknown] => {
    const details = detailsOf(spec);
    const { secret } = details;
    return [name, secret === undefined ? (given[name] ?? tellableDefault(details)) : { secret }];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Checks the params of a run that starts now, and gives them for its record, with secrets masked. */
export async function maskedParams(specs: ParamSpecs | undefined, given: Readonly<Fields>): Promise<Fields> {
  const stored = storedParams(specs, given);
  const secrets = new Secrets();
  await resolveParams(specs, given, secrets.add);
  return parseJson(secrets.json(stored)) as Fields;
}

/** Checks the params of a run that starts later, from its record. Secrets come from their variables, so none may be given. */
export async function queuedParams(specs: ParamSpecs | undefined, given: Readonly<Fields>): Promise<Fields> {
  const stored = storedParams(specs, given);
  await resolveParams(specs, given);
  for (const [name, value] of Object.entries(given)) {
    const { secret } = detailsOf(specs?.[name] ?? {});
    if (secret !== undefined && typeof value === 'string')
      throw invalid(`the param ${name} is secret; set the variable ${secret} for the process that will run it`);
    if (holdsPassword(stringifyJson(value ?? null)))
      throw invalid(`the param ${name} holds a password, which is never stored; make it a secret param`);
  }
  return stored;
}

/** The checked values. `onSecret` hears of each secret; without it, secrets are left out and need not be set. */
export async function resolveParams(
  specs: ParamSpecs | undefined,
  given: Readonly<Fields>,
  onSecret?: (secret: string) => void,
): Promise<Fields> {
  if (!specs) return { ...given };
  const values: Fields = {};
  for (const [name, spec] of Object.entries(specs)) {
    const details = detailsOf(spec);
    let value = given[name] ?? details.default;
    if (details.secret !== undefined) {
      if (!onSecret) continue;
      value = typeof given[name] === 'string' ? given[name] : process.env[details.secret] || details.default;
      if (typeof value === 'string') onSecret(value);
    }
    values[name] = await checked(name, details, value);
  }
  return values;
}

/** The command line gives only text, so text that is refused is tried as JSON. */
async function checked(name: string, details: ParamDetails, value: unknown): Promise<unknown> {
  if (value === undefined && details.optional) return undefined;
  const { validate } = details.schema?.['~standard'] ?? likeDefault(details.default ?? '');
  const result = await validate(value);
  if (!result.issues) return result.value;
  if (value === undefined)
    throw invalid(
      `the param ${name} is not set; ${details.secret ? `set the variable ${details.secret}` : `give --param ${name}=VALUE`}`,
    );
  const second = typeof value === 'string' ? await validate(asJson(value)) : result;
  if (!second.issues) return second.value;
  if (details.secret) throw invalid(`the param ${name}, from ${details.secret}, is refused by its schema`);
  throw invalid(`the param ${name} cannot be ${shown(value)}: ${second.issues[0]?.message}`);
}

const likeDefault = (sample: Plain): StandardSchema['~standard'] => ({
  validate: (value) =>
    typeof value === typeof sample ? { value } : { issues: [{ message: `expected a ${typeof sample}` }] },
});

function asJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}
