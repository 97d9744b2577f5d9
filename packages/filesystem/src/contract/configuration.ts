import type { Backend } from './backend.js';
import type { FilesystemError } from './errors.js';
import type { UriParser } from './path.js';

/** The part of JSON Schema that describes a mount's options. It checks them on loading, and feeds editors. */
export interface OptionSchema {
  /** Left out, anything passes. */
  type?: 'object' | 'array' | 'string' | 'integer' | 'boolean';
  description?: string;
  /** An object with `properties` takes no other keys. */
  properties?: Readonly<Record<string, OptionSchema>>;
  /** For an object whose keys are names that the user chooses. */
  additionalProperties?: OptionSchema;
  required?: readonly string[];
  items?: OptionSchema;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  pattern?: string;
  /** The key is accepted and ignored, with a warning. */
  deprecated?: boolean;
}

/** The values that a schema declared `as const` lets through, so that no key has to be listed again in a type. */
export type ValuesOf<Schema> = Schema extends { properties: infer Properties }
  ? { [Key in keyof Properties]?: ValuesOf<Properties[Key]> } & (Schema extends { required: readonly (infer Needed)[] }
      ? { [Key in keyof Properties & Needed]: ValuesOf<Properties[Key]> }
      : unknown)
  : Schema extends { additionalProperties: infer Each }
    ? Record<string, ValuesOf<Each>>
    : Schema extends { items: infer Each }
      ? ValuesOf<Each>[]
      : Schema extends { type: infer Type extends keyof Scalars }
        ? Scalars[Type]
        : unknown;

interface Scalars {
  string: string;
  integer: number;
  boolean: boolean;
}

/** Like `ValuesOf`, once services have been looked up: a key that ends in `_service_id` has become one in `_service`. */
export type WithServices<Values> = {
  [
    Key in keyof Values as Key extends `${infer Name}_service_id` ? `${Name}_service` : Key
  ]: Key extends `${string}_service${'_id' | ''}`
    ? unknown
    : NonNullable<Values[Key]> extends object
      ? WithServices<NonNullable<Values[Key]>>
      : Values[Key];
};

/** A key whose value is text that is not empty. */
export const textKey = (description: string): OptionSchema & { type: 'string' } => ({
  type: 'string',
  minLength: 1,
  description,
});

export const flagKey = (description: string): OptionSchema & { type: 'boolean' } => ({ type: 'boolean', description });

/** A top-level key of the configuration that another package owns, and what that package makes of it. */
export interface ConfigSection<Settings = unknown> {
  key: string;
  schema: OptionSchema;
  /** The shape of `values` has been checked. Their variables are not filled in yet. */
  read(values: never, context: SectionContext): Settings;
}

/** What a section's owner can ask of the configuration. A `path` is that of a key, such as `etl.store`. */
export interface SectionContext {
  /** Where relative paths start. */
  directory: string;
  services: Readonly<Record<string, unknown>>;
  withVariables<const Schema extends OptionSchema>(
    value: unknown,
    schema: Schema,
    path: string,
  ): ValuesOf<Schema> | undefined;
  withServices<Values extends object>(values: Values, path: string): WithServices<Values>;
  /** The mount that the keys `fstab` and `filesystem` under a path name. It throws if there is none. */
  mount(
    names: { fstab?: string; filesystem: string },
    path: string,
  ): { fstab: string; protocol: string; isWholeDisk: boolean };
  error(path: string, problem: string): FilesystemError;
}

/** Makes the backends of one `type` of mount. */
export interface Factory {
  type: string;
  /** Its options. Without this, any are accepted. */
  options?: Readonly<Record<string, OptionSchema>>;
  /**
   * Called when a mount is first used. In `options`, variables are filled in, null keys are left out, and each
   * `NAME_service` or `NAME_service_id` has become `NAME_service`, holding the service itself.
   */
  create(protocol: string, options: Record<string, unknown>, context: FactoryContext): Backend | Promise<Backend>;
  /** @internal A built-in that came after the first release, and so gives way to a user's own of its type. */
  givesWay?: boolean;
  /** @internal Its mounts take no changes. */
  isReadOnly?: boolean;
  /** @internal For a mount with these options whose URIs name their servers. */
  uriParser?(options: Record<string, unknown>): UriParser | undefined;
}

/** What a factory knows of the configuration. */
export interface FactoryContext {
  /** Where relative paths start: the configuration file's folder. */
  directory: string;
}
