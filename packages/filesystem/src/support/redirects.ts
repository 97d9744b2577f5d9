export const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

type Reply = Pick<Response, 'status' | 'headers' | 'url'>;

export const isRedirect = ({ status, headers }: Reply): boolean =>
  REDIRECTS.includes(status) && headers.has('location');

/** Where a redirect leads, if that is an http(s) URL. */
export function redirectTarget({ headers, url }: Reply): URL | undefined {
  // A header's bytes are given as Latin-1, and servers send UTF-8.
  const target = URL.parse(Buffer.from(headers.get('location') ?? '', 'latin1').toString(), url);
  return target && /^https?:$/.test(target.protocol) ? target : undefined;
}
