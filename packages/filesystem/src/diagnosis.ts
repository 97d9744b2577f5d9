// What `fs doctor` finds out about mounts. The `crossmount` package exports none of it.
export { broken, type Finding, limited, ok, skipped, type Verdict } from './diagnosis/finding.js';
export { diagnoseFolder } from './diagnosis/folder.js';
export { diagnoseMount, diagnoseRunStore } from './diagnosis/mount.js';
