import { localBackend } from '../backends/local.js';
import { memoryBackend } from '../backends/memory.js';
import { stdoutBackend } from '../backends/stdout.js';
import type { Factory } from '../contract/configuration.js';

export const LOCAL_FACTORIES: readonly Factory[] = [
  { type: 'file', options: {}, create: localBackend },
  { type: 'memory', options: {}, create: memoryBackend },
  { type: 'stdout', options: {}, create: () => stdoutBackend() },
];
