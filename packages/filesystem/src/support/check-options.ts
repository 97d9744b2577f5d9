import { invalid } from '../contract/errors.js';

const KINDS = {
  boolean: 'true or false',
  number: 'a number',
  string: 'text',
  function: 'a function',
  object: 'an object',
  list: 'a list',
};

/** What each option of a call has to be. `checked` is for one that the call looks at itself. */
export type OptionKinds<Options> = Readonly<Record<keyof Options, keyof typeof KINDS | 'checked'>>;

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value);

/** The kind alone, since the value may be a secret. */
const described = (kind: string): string => (KINDS as Partial<Record<string, string>>)[kind] ?? kind;

/**
 * Refuses an option that a call does not have, or one of the wrong kind. Scripts and pipelines run with no type
 * checker, and a `dryrun` or `excludes` that was passed over would cost the files that it was meant to spare.
 */
export function requireOptions<Options extends object>(
  call: string,
  options: Options,
  kinds: OptionKinds<NoInfer<Options>>,
): void {
  if (kindOf(options) !== 'object')
    throw invalid(`The options of ${call} must be an object, not ${described(kindOf(options))}`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(kinds, name))
      throw invalid(`${call} has no option ${JSON.stringify(name)}; it takes ${Object.keys(kinds).join(', ')}`);
    const kind = kinds[name as keyof Options];
    if (kind !== 'checked' && kind !== kindOf(value))
      throw invalid(`The option ${name} of ${call} must be ${described(kind)}, not ${described(kindOf(value))}`);
  }
}

/** Those of a call's options that belong to one of its parts. */
export function pickOptions<Part extends object>(options: NoInfer<Part>, kinds: OptionKinds<Part>): Part {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(kinds, name))) as Part;
}
