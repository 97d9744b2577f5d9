import { temporaryFolderError } from '@crossmount/etl-io';
import { type ErrorCode, FilesystemError } from '@crossmount/filesystem';
import type { EngineFailure } from '../engine/failure.js';

const CODES: Partial<Record<string, ErrorCode>> = {
  ...{ Conversion: 'INVALID_DATA', 'Invalid Input': 'INVALID_DATA', 'Out of Range': 'INVALID_DATA' },
  ...{ 'Out of Memory': 'LIMIT_EXCEEDED', Permission: 'PERMISSION_DENIED', IO: 'UNEXPECTED', INTERNAL: 'UNEXPECTED' },
};

export interface FailureContext {
  place: string | undefined;
  /** What to say in place of each text that the user has not written, or that may hold a secret. */
  replacements: ReadonlyMap<string, string>;
  /** What may stand in FROM. */
  tables: string;
}

/** DuckDB's message on one line, without its advice on settings that are locked. */
export function explainFailure(
  failure: EngineFailure,
  { place, replacements, tables }: FailureContext,
): FilesystemError {
  const { kind } = failure;
  let text = failure.message;
  for (const [found, meant] of replacements) text = text.replaceAll(found, () => meant);
  if (text.includes('No space left')) return temporaryFolderError(text);
  const reachesOutside = kind === 'Permission' || /^Table with name .* does not exist/s.test(text);
  const [message = ''] = text.split(reachesOutside ? '\n' : /\s*(?:Candidate functions:|Possible solutions:)/);
  const hint = reachesOutside
    ? tables
    : kind === 'Out of Memory'
      ? 'raise memory (--memory)'
      : kind === 'Binder' && /\bVARCHAR\b/.test(message)
        ? 'DESCRIBE shows the types, and a schema (--schema) or a cast changes one'
        : undefined;
  const reason = `${kind} Error${place ? ` at ${place}` : ''}: ${message.trim().replace(/\s*\n\s*/g, ' ')}`;
  return new FilesystemError(
    CODES[kind] ?? 'INVALID_ARGUMENT',
    hint ? `${reason.replace(/[.!]$/, '')}; ${hint}` : reason,
  );
}
