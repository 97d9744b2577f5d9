// All that needs the SDK's commands, to be loaded when the first is used.
export { copyObject } from './copier.js';
export { deleteObjects } from './deleter.js';
export { listBuckets, listUploads } from './inventory.js';
export { aclOf } from './acl.js';
export { makeBucket, removeBucket } from './buckets.js';
