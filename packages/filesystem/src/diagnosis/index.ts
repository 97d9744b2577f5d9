// What `fs doctor` finds out about mounts. The `crossmount` package exports none of it.
export { broken, type Finding, limited, ok, skipped, type Verdict } from './finding.js';
export { diagnoseFolder } from './folder.js';
export { diagnoseMount, diagnoseRunStore } from './mount.js';
