import { TELEMETRY } from '../api/telemetry/section.js';
import { type ConfigSection, type Factory, flagKey, type OptionSchema, textKey } from '../contract/configuration.js';
import { PROTOCOL } from '../contract/path.js';
import { LOCAL_FACTORIES } from './built-in-factories.js';
import { sectionSchemas } from './sections.js';

const MOUNT_KEYS: Record<string, OptionSchema> = {
  type: textKey("The factory that makes the mount. Default: the mount's name, with - read as _."),
  root: textKey("The directory that becomes the mount's root."),
  read_only: flagKey('Refuse every change.'),
  write_defaults: {
    type: 'object',
    description:
      "Default attributes of written files. A write's own options, and the attributes of a copy's source, come first.",
    properties: {
      content_type: textKey('The Content-Type header. Default: guessed from the extension.'),
      cache_control: textKey('The Cache-Control header.'),
      content_encoding: textKey('The Content-Encoding header. This does not compress the file.'),
      content_disposition: textKey('The Content-Disposition header.'),
      metadata: { type: 'object', additionalProperties: { type: 'string' } },
      storage_class: textKey("Such as STANDARD_IA, or Azure's tier."),
      acl: textKey('A canned ACL, such as bucket-owner-full-control.'),
      sse: textKey('AES256, aws:kms or aws:kms:dsse.'),
      sse_kms_key: textKey('The KMS key to encrypt with.'),
    },
  },
};

/** The whole file. Mounts are checked apart, each against its own type. */
export function documentSchema(
  sections: readonly ConfigSection[],
  mounts: OptionSchema = { type: 'object' },
): OptionSchema {
  return {
    type: 'object',
    properties: {
      $schema: { type: 'string' },
      default_fstab: textKey(
        'The fstab to use when none is chosen. Not needed if there is only one fstab, or if one is named default.',
      ),
      plugins: { type: 'array', items: textKey('A module that exports factories and services.') },
      fstabs: {
        type: 'object',
        additionalProperties: { type: 'object', properties: { telemetry: TELEMETRY, filesystems: mounts } },
      },
      ...sectionSchemas(sections),
    },
  };
}

export function mountSchema({ options }: Factory): OptionSchema {
  return { type: 'object', properties: { ...MOUNT_KEYS, ...options }, additionalProperties: options ? undefined : {} };
}

type Json = Record<string, unknown>;

/** The JSON Schema of a configuration file, for editors, with these factories beside file, memory and stdout. */
export function fstabJsonSchema(added: readonly Factory[] = []): Record<string, unknown> {
  return jsonSchemaWith(added, []);
}

export function jsonSchemaWith(added: readonly Factory[], sections: readonly ConfigSection[]): Record<string, unknown> {
  const factories = [...new Map([...LOCAL_FACTORIES, ...added].map((factory) => [factory.type, factory])).values()];
  const mounts: OptionSchema = {};
  const reference = ({ type }: Factory): Json => ({ $ref: `#/definitions/${type}` });
  const hasType = (type: Json): Json => ({ type: 'object', required: ['type'], properties: { type } });
  const byName = (factory: Factory): [string, Json] => [
    `^${factory.type.replaceAll('_', '-')}$`,
    { if: { type: 'object', not: { required: ['type'] } }, then: reference(factory) },
  ];
  const mountsJson = {
    type: ['object', 'null'],
    propertyNames: { pattern: PROTOCOL.source },
    patternProperties: {
      ...Object.fromEntries(factories.map(byName)),
      '': {
        anyOf: [{ const: false }, toJson({ type: 'object', properties: MOUNT_KEYS, additionalProperties: {} })],
        allOf: factories.map((factory) => ({ if: hasType({ const: factory.type }), then: reference(factory) })),
      },
    },
  };
  const document = toJson(documentSchema(sections, mounts), new Map([[mounts, mountsJson]]));
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Crossmount fstab',
    definitions: {
      document,
      ...Object.fromEntries(factories.map((factory) => [factory.type, toJson(mountSchema(factory))])),
    },
    if: { type: 'object', required: ['flow_filesystem'] },
    then: { type: 'object', properties: { flow_filesystem: { $ref: '#/definitions/document' } } },
    else: { $ref: '#/definitions/document' },
  };
}

/** In a file any key may be null, and any scalar may be text with a variable. */
function toJson(schema: OptionSchema, replacements = new Map<OptionSchema, Json>()): Json {
  const { type, properties, additionalProperties, items, description, ...rules } = schema;
  const convert = (child: OptionSchema): Json => replacements.get(child) ?? toJson(child, replacements);
  if (type === undefined) return { description, ...rules };
  if (type === 'array') return { description, type: [type, 'null'], items: items && convert(items) };
  if (type === 'object') {
    return {
      description,
      type: [type, 'null'],
      ...rules,
      properties:
        properties && Object.fromEntries(Object.entries(properties).map(([key, child]) => [key, convert(child)])),
      additionalProperties: additionalProperties ? convert(additionalProperties) : !properties,
    };
  }
  const spelt = { string: '', integer: '^\\d+$|', boolean: '^(true|false)$|' }[type];
  return {
    description,
    anyOf: [{ type, ...rules }, { type: 'null' }, { type: 'string', pattern: `${spelt}%env\\(|\\$\\{` }],
  };
}
