import { printable } from './format.js';

/** After the user's name, also where the scheme or its slashes are mistyped. A password may itself hold `@` or `/`. */
const BEFORE_HOST = /^(?:--?[\w-]+=)?\s*(?:jdbc:)?(?:[\w+.-]*[:;]?[/\\]+|[\w+.-]+:(?=[^/@]*:))?[^:/]*:(?!\/\/)(.+)@/s;
const AS_OPTION = /(?<=(?:^|[?&;\s-])\w*(?:pass|pwd)\w*=)[^&]+/gi;

const spellingsOf = (secret: string): string[] => [
  secret,
  printable(secret),
  JSON.stringify(secret).slice(1, -1),
  encodeURI(secret.toWellFormed()),
  secret.replace(/\/+/g, '/'),
];

/**
 * Keeps the passwords of URLs out of messages, even of a URL that is taken for a file's name. Each is known by the
 * marks around it, as hiding a bare `postgres` wherever it stands would give it away.
 */
export class Passwords {
  readonly #masks = new Map<string, string>();

  learn(text: string): void {
    const [, password] = BEFORE_HOST.exec(text) ?? [];
    for (const spelling of password ? spellingsOf(password) : []) this.#masks.set(`:${spelling}@`, ':***@');
    // A signed URL's query is as good as a password.
    const [, query] = /https?:\/\/[^?]*(\?.+=.+)/is.exec(text) ?? [];
    for (const spelling of query ? spellingsOf(query) : []) this.#masks.set(spelling, '?***');
    for (const [value] of text.matchAll(AS_OPTION))
      for (const spelling of spellingsOf(value)) this.#masks.set(`=${spelling}`, '=***');
  }

  hide(text: string): string {
    return [...this.#masks].reduce((rest, [secret, mask]) => rest.replaceAll(secret, mask), text);
  }
}
