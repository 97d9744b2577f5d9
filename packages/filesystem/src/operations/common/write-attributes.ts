import type { Attributes, Backend } from '../../contract/backend.js';
import { invalid, unsupported } from '../../contract/errors.js';
import type { StorageSettings, WriteAttributes } from '../../contract/write-attributes.js';
import { forward } from '../../layers/forward.js';
import type { OptionKinds } from '../../support/check-options.js';
import { decodeMetadata, defined, encodeMetadata, requireHeaderValue } from './attributes.js';

export const WRITE_ATTRIBUTES: OptionKinds<WriteAttributes> = {
  contentType: 'string',
  cacheControl: 'string',
  contentEncoding: 'string',
  contentDisposition: 'string',
  metadata: 'object',
  storageClass: 'string',
  acl: 'string',
  sse: 'string',
  sseKmsKey: 'string',
};

export const SSE_KINDS = ['AES256', 'aws:kms', 'aws:kms:dsse'];

const CONTENT = {
  contentType: 'content type; the type follows from the extension',
  cacheControl: 'Cache-Control header',
  contentEncoding: 'Content-Encoding header',
  contentDisposition: 'Content-Disposition header',
};
const STORAGE = { storageClass: 'storage classes', acl: 'ACLs', sse: 'choice of encryption', sseKmsKey: 'KMS keys' };

const entriesOf = <Name extends string>(labels: Record<Name, string>): [Name, string][] =>
  Object.entries(labels) as [Name, string][];

/** Refuses attributes that are malformed, or that the store would drop. */
export function requireStorable({ capabilities }: Backend, given: WriteAttributes): void {
  for (const [name] of entriesOf({ ...CONTENT, ...STORAGE })) {
    if (given[name] !== undefined) requireHeaderValue(name, given[name]);
  }
  if (given.sse !== undefined && !SSE_KINDS.includes(given.sse))
    throw invalid(`sse must be one of ${SSE_KINDS.join(', ')}`);
  if (given.sse === 'AES256' && given.sseKmsKey !== undefined)
    throw invalid('a KMS key cannot be used with AES256; set sse to aws:kms');
  if (Object.keys(encodeMetadata(given.metadata ?? {})).length > 0 && !capabilities.attributes)
    throw unsupported('this mount stores no metadata');
  for (const [name, label] of entriesOf(CONTENT)) {
    if (given[name] !== undefined && !capabilities.attributes) throw unsupported(`this mount stores no ${label}`);
  }
  for (const [name, label] of entriesOf(STORAGE)) {
    const support = capabilities.storage?.[name] ?? `this mount has no ${label}`;
    if (given[name] !== undefined && support !== true) throw unsupported(support);
  }
}

export function withWriteDefaults(inner: Backend, writeDefaults: WriteAttributes | undefined): Backend {
  if (!writeDefaults) return inner;
  requireStorable(inner, writeDefaults);
  return { ...forward(inner), capabilities: { ...inner.capabilities, writeDefaults } };
}

/** Each attribute as it is given, else as a copy's source has it, else as the mount's defaults do. */
export function chosenAttributes(backend: Backend, given: WriteAttributes, source: Attributes = {}): Attributes {
  const { writeDefaults: defaults = {} } = backend.capabilities;
  const headersOf = ({ cacheControl, contentEncoding, contentDisposition }: WriteAttributes): Attributes['headers'] =>
    defined({ cacheControl, contentEncoding, contentDisposition });
  return {
    contentType: given.contentType ?? source.contentType ?? defaults.contentType,
    headers: { ...headersOf(defaults), ...defined(source.headers ?? {}), ...headersOf(given) },
    metadata: {
      ...encodeMetadata(defaults.metadata ?? {}),
      ...encodeMetadata(decodeMetadata(source)),
      ...encodeMetadata(given.metadata ?? {}),
    },
    storage: chosenStorage(given, defaults),
  };
}

/** What an empty directory's marker is written with: a bucket's policy may demand the ACL and the encryption. */
export const markerAttributes = ({ capabilities }: Backend, given: WriteAttributes): Attributes => ({
  storage: { ...chosenStorage(given, capabilities.writeDefaults ?? {}), storageClass: undefined },
});

/** `AES256` and a KMS key rule each other out, so either one displaces the other in `otherwise`. */
export function chosenStorage(given: StorageSettings, otherwise: StorageSettings): StorageSettings {
  const sse = given.sse ?? (given.sseKmsKey !== undefined && otherwise.sse === 'AES256' ? undefined : otherwise.sse);
  return {
    storageClass: given.storageClass ?? otherwise.storageClass,
    acl: given.acl ?? otherwise.acl,
    sse,
    sseKmsKey: given.sseKmsKey ?? (sse === 'AES256' ? undefined : otherwise.sseKmsKey),
  };
}
