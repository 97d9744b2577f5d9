// Loaded on the first write, which a command that only lists never pays for.
export { AppendWriter } from './append-writer.js';
export { StreamWriter } from './stream-writer.js';
