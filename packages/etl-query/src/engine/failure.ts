import { messageOf } from '@crossmount/filesystem/support';

/** What DuckDB has said of a statement. */
export class EngineFailure extends Error {
  constructor(
    /** Such as `Binder` or `Out of Memory`. */
    readonly kind: string,
    message: string,
    /** The offset in the statement: in characters for the parser, and otherwise in bytes. */
    readonly position?: number,
  ) {
    super(message);
  }
}

/** DuckDB is set to give its errors as JSON. */
export function failureOf(error: unknown): EngineFailure {
  const text = messageOf(error);
  try {
    const told = JSON.parse(text.slice(text.indexOf('{'))) as Partial<Record<string, string>>;
    const { exception_type: kind = 'Unknown', exception_message: message = text, position } = told;
    return new EngineFailure(kind, message, position === undefined ? undefined : Number(position));
  } catch {
    return new EngineFailure('Unknown', text);
  }
}
