import { FilesystemError, messageOf } from '../contract/errors.js';

/** `limited` is safe, but something is refused, slower or less well checked. `broken` fails, or could lose data. */
export interface Verdict {
  status: 'ok' | 'limited' | 'broken' | 'skipped';
  detail: string;
  /** What to set or do. */
  advice?: string;
}

export interface Finding extends Verdict {
  check: string;
}

export const ok = (detail: string): Verdict => ({ status: 'ok', detail });

export const skipped = (detail: string): Verdict => ({ status: 'skipped', detail });

export const limited = (detail: string, advice?: string): Verdict => ({ status: 'limited', detail, advice });

/** Takes a sentence, or whatever was thrown. */
export function broken(cause: unknown, advice?: string): Verdict {
  return { status: 'broken', detail: cause instanceof FilesystemError ? cause.reason : messageOf(cause), advice };
}
