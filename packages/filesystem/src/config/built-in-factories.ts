import { fileBackend } from '../backends/file.js';
import { memoryBackend } from '../backends/memory.js';
import { stdoutBackend } from '../backends/stdout.js';
import type { Factory } from '../contract/configuration.js';

export const LOCAL_FACTORIES: readonly Factory[] = [
  { type: 'file', options: {}, create: fileBackend },
  { type: 'memory', options: {}, create: memoryBackend },
  { type: 'stdout', options: {}, create: () => stdoutBackend() },
];
