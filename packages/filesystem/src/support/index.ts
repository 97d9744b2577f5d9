// What Crossmount's other packages share with this one. The `crossmount` package exports none of it.
export { hasCode, invalid, invalidConfig, isMissing, messageOf, requireInteger, unsupported } from '../errors.js';
export { refuseMistypedUri } from '../mistyped-uri.js';
export { FILESYSTEM_OPTIONS, FSTAB_OPTIONS } from '../option-kinds.js';
export { requireConditionalWrites } from '../require-conditions.js';
export { abortable, ignore, linkedAbort, onAbort, sleep, throwIfAborted } from './abort.js';
export { explained, withoutSecrets } from './explanations.js';
export { fetchOnce, rootCause } from './fetch.js';
export { lazy } from './lazy.js';
export { type OptionKinds, requireOptions } from './options.js';
export { hasProxyVariables, proxyFor } from './proxy.js';
export { isRedirect, MOST_REDIRECTS, redirectTarget } from './redirects.js';
