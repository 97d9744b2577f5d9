import type { Provider } from '../providers.js';
import { statusOf } from './errors.js';

type Request = 'put' | 'upload' | 'delete';

/** Spells the ETag of `If-Match` as a server wants it: Ceph 16 matches it only without quotes, and R2 only with them. */
export class EtagSpelling {
  /** Kept apart by request, since one on which the server ignores conditions takes any spelling. */
  readonly #learnt = new Map<Request, boolean>();

  constructor(private readonly provider: Provider) {}

  /** Until a server of an unknown kind has taken one spelling, a refusal is tried again with the other. */
  async send<T>(request: Request, etag: string | undefined, send: (IfMatch?: string) => Promise<T>): Promise<T> {
    if (etag === undefined) return send();
    const bare = etag.replaceAll('"', '');
    const attempt = async (quotes: boolean): Promise<T> => {
      const result = await send(quotes ? `"${bare}"` : bare);
      this.#learnt.set(request, quotes);
      return result;
    };
    const quotes = this.#learnt.get(request) ?? this.provider.quotesEtag;
    if (quotes !== 'ask') return attempt(quotes);
    try {
      return await attempt(false);
    } catch (refusal) {
      if (statusOf(refusal) !== 400 && statusOf(refusal) !== 412) throw refusal;
      return attempt(true).catch((again: unknown) => {
        throw statusOf(refusal) === 412 && [400, 404].includes(statusOf(again) ?? 0) ? refusal : again;
      });
    }
  }
}
