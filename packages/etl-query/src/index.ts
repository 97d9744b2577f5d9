export type { QueryParams } from './engine/params.js';
export type { QueryTable } from './run/job.js';
export { query, type QueryOptions } from './run/query.js';
export { aggregate, type Measure } from './steps/aggregate.js';
export type { QueryPartOptions } from './steps/in-run.js';
export { fromQuery, queryRows } from './steps/query-parts.js';
export { distinct, sort } from './steps/reorder.js';

// For the command and the root package. `crossmount/etl-query` leaves it out.
export { queryWith } from './run/query.js';
export { UntypedText } from './engine/params.js';
