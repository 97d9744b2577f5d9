import { nodePath } from './builtins.js';

/** A local folder, and then each one above it. */
export function* upwardFrom(start: string): Generator<string> {
  for (let directory = start, previous; directory !== previous; directory = nodePath.dirname(directory)) {
    yield (previous = directory);
  }
}
