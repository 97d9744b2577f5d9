import type { CommonOptions } from './options.js';

/** Passes each message on once, with the file's name. */
export function warner({ onWarning }: CommonOptions, uri: string | undefined): (message: string) => void {
  const told = new Set<string>();
  return (message) => {
    if (told.has(message)) return;
    told.add(message);
    (onWarning ?? process.emitWarning.bind(process))(uri === undefined ? message : `${uri}: ${message}`);
  };
}
