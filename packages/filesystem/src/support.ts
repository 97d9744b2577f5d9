// What Crossmount's other packages share with this one. The `crossmount` package exports none of it.
export { hasCode, invalid, invalidConfig, isMissing, messageOf, requireInteger, unsupported } from './errors.js';
export { refuseMistypedUri } from './mistyped-uri.js';
export { FILESYSTEM_OPTIONS, FSTAB_OPTIONS } from './option-kinds.js';
export { requireConditionalWrites } from './require-conditions.js';
export { abortable, ignore, linkedAbort, onAbort, sleep, throwIfAborted } from './support/abort.js';
export { explained, withoutSecrets } from './support/explanations.js';
export { fetchOnce, rootCause } from './support/fetch.js';
export { lazy } from './support/lazy.js';
export { type OptionKinds, requireOptions } from './support/options.js';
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
export { hasProtocol, pathOnMount } from './path.js';
