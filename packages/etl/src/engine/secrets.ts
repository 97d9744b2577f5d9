import { stringifyJson } from '@crossmount/etl-io';
import { inspect } from 'node:util';
import { asError, GaveUp, PipelineError } from '../contract/errors.js';
import type { ErrorRecord } from '../contract/run-record.js';

const URL_PASSWORD = /(:\/\/[^\s:/?#@"]*:)[^\s/?#"]+@/g;
const SIGNATURE = /([?&](?:sig|X-Amz-Signature|X-Amz-Security-Token)=|\bAccountKey=)[\w%+/=.*-]+/gi;
/** Fewer of a secret's first characters than this could be any text. */
const SHORTEST_START = 6;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;

/** Takes a run's secrets, and the passwords and signatures of URLs, out of what is stored or shown. */
export class Secrets {
  #spellings: string[] = [];

  readonly add = (secret: string): void => {
    if (secret.trim() === '') return;
    const spellings = [
      secret,
      secret.trim(),
      encodeURIComponent(secret.toWellFormed()),
      new URLSearchParams({ '': secret }).toString().slice(1),
      JSON.stringify(secret).slice(1, -1),
    ];
    this.#spellings = [...new Set([...this.#spellings, ...spellings])].sort((a, b) => b.length - a.length);
  };

  text(text: string): string {
    return this.#spellings
      .reduce((rest, secret) => withoutStartOf(secret, rest.replaceAll(secret, '***')), text)
      .replace(URL_PASSWORD, '$1***@')
      .replace(SIGNATURE, '$1***');
  }

  /** One line of JSON. What JSON cannot hold is described in text, so that no entry is ever lost to it. */
  json(entry: object): string {
    const json = stringifyJson(spellable(entry, 0));
    // JSON that is passed on as it was read may spell a secret with escapes of its own.
    return this.text(json) === json && !json.includes('\\')
      ? json
      : json.replace(JSON_STRING, (token) => JSON.stringify(this.text(JSON.parse(token) as string)));
  }

  error(thrown: unknown, withStack = false): ErrorRecord {
    const outer = asError(thrown);
    let error = outer;
    while ((error instanceof PipelineError || error instanceof GaveUp) && error.cause instanceof Error)
      error = error.cause;
    const { code, line, column } = error as Partial<Record<'code' | 'line' | 'column', unknown>>;
    return {
      name: error.name,
      message: this.text(outer.message),
      code: typeof code === 'string' ? code : undefined,
      step: outer instanceof PipelineError && outer.step !== undefined ? this.text(outer.step) : undefined,
      line: typeof line === 'number' ? line : undefined,
      column: typeof column === 'string' ? column : undefined,
      stack: withStack && error.stack ? this.text(error.stack) : undefined,
    };
  }
}

/** A message cuts a long value short with an ellipsis, which may fall within a secret. */
function withoutStartOf(secret: string, text: string): string {
  if (!text.includes('…')) return text;
  const start = secret.slice(0, SHORTEST_START);
  const hide = (piece: string): string => {
    for (let at = piece.indexOf(start); at >= 0; at = piece.indexOf(start, at + 1))
      if (secret.startsWith(piece.slice(at))) return `${piece.slice(0, at)}***`;
    return piece;
  };
  return text
    .split('…')
    .map((piece, at, all) => (at < all.length - 1 ? hide(piece) : piece))
    .join('…');
}

export const holdsPassword = (value: unknown): boolean =>
  typeof value === 'string' && new Secrets().text(value) !== value;

function spellable(value: unknown, depth: number): unknown {
  try {
    if (value instanceof Error) return { name: value.name, message: value.message };
    stringifyJson(value ?? null);
    if (depth > 0) return value;
  } catch {
    if (depth > 1 || Object.prototype.toString.call(value) !== '[object Object]')
      return inspect(value, { depth: 8, breakLength: Infinity });
  }
  return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, spellable(item, depth + 1)]));
}
