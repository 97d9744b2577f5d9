// What the backends of SFTP, rclone and HTTP share, apart from `support` so that it loads only with them.
export { fileServerBackend } from './backends/file-server/backend.js';
export type { Draft, DraftOptions, FileServer, OpenFile, Stats } from './backends/file-server/server.js';
export { isVersion } from './contract/versions.js';
export { readOnlyLayer } from './layers/read-only.js';
export { withRetries } from './layers/retry/layer.js';
export { serversBackend } from './layers/servers.js';
