import { inspect } from 'node:util';

/** A value as a message shows it. Long text is left out, since a secret that is cut short could not be masked. */
export const shown = (value: unknown): string =>
  inspect(value, { depth: 0, maxStringLength: 200, maxArrayLength: 3, breakLength: Infinity }).replace(
    /(['"`])(?:\\.|(?!\1)[^\\])*\1\.\.\. \d+ more characters?/g,
    '[long text]',
  );
