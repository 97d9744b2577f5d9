// For Crossmount's own packages. It is no part of the public API.
export { probeDatabase } from './connect/probe.js';
export { type DirectOptions, labelOf } from './direct/direct-run.js';
export { loadRows } from './direct/load-rows.js';
export { selectRows } from './direct/select-rows.js';
export { parseTableName, type TableName } from './statement/identifiers.js';
