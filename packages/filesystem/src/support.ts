// What Crossmount's other packages share with this one. The `crossmount` package exports none of it.
export {
  changedWhileRead,
  hasCode,
  invalid,
  invalidConfig,
  isMissing,
  located,
  messageOf,
  notFound,
  requireInteger,
  unlessMissing,
  unsupported,
} from './contract/errors.js';
export { refuseMistypedUri } from './api/mistyped-uri.js';
export { diskPathOf } from './api/disk-path.js';
export { derived, FILESYSTEM_OPTIONS } from './api/filesystem.js';
export { FSTAB_OPTIONS } from './config/load.js';
export { appendOnCondition, discardUnfinished, removalWay } from './api/recovery.js';
export { isSequential, strictVersionOf, unsettledFor } from './contract/status.js';
export { requireConditionalWrites } from './api/require-conditions.js';
export { abortable, ignore, linkedAbort, onAbort, sleep, throwIfAborted } from './support/abort.js';
export { explained, withoutSecrets } from './support/explanations.js';
export { fetchOnce, requestOnce, rootCause } from './support/fetch.js';
export { lazy } from './support/lazy.js';
export { type OptionKinds, pickOptions, requireOptions } from './support/check-options.js';
export { hasProxyVariables, proxyFor } from './support/proxy.js';
export { isRedirect, MOST_REDIRECTS, redirectTarget } from './support/redirects.js';
export { available, hasVariable } from './config/check.js';
export { jsonSchemaWith } from './config/schema.js';
export { withSections } from './config/sections.js';
export {
  type ConfigSection,
  flagKey,
  type SectionContext,
  textKey,
  type ValuesOf,
  type WithServices,
} from './contract/configuration.js';
export { hasProtocol, irregularPath, pathOnMount, protocolOf, type UriParser } from './contract/path.js';
export { compilePattern, isPattern } from './contract/pattern.js';
export { SSE_KINDS, WRITE_ATTRIBUTES } from './operations/common/write-attributes.js';
export { parseMoment, parseShard, SELECT_OPTIONS } from './operations/select/options.js';
export { linesOfList } from './support/text.js';
export type { RangeReader, Reply } from './backends/range-reader.js';
export { rangeReaderFor } from './backends/range-readers.js';
