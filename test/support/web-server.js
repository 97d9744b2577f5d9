import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';

/**
 * Serves a folder on loopback. Its habits can be changed at any time: `ranges`, `etags`, `lengths`, and `interfere`,
 * which is given each exchange and its reply's body, and answers itself by giving true.
 */
export async function startWebServer(root, habits = {}) {
  const web = { ranges: true, etags: true, lengths: true, requests: [], bytes: 0, ...habits };
  const server = createServer((request, response) => {
    web.requests.push({ url: request.url, headers: request.headers });
    let stats, bytes;
    try {
      const file = root + decodeURIComponent(request.url.split('?')[0]);
      [stats, bytes] = [statSync(file), readFileSync(file)];
    } catch {
      return response.writeHead(404).end();
    }
    const [, first, last] = (web.ranges && /^bytes=(\d+)-(\d+)$/.exec(request.headers.range)) || [];
    if (first >= bytes.length) return response.writeHead(416, { 'content-range': `bytes */${bytes.length}` }).end();
    const body = first ? bytes.subarray(Number(first), Number(last) + 1) : bytes;
    response.statusCode = first ? 206 : 200;
    const headers = {
      'last-modified': web.etags && stats.mtime.toUTCString(),
      etag: web.etags && `"${web.etagOf?.(stats) ?? `${stats.ino}-${stats.mtimeMs}`}"`,
      'accept-ranges': web.ranges && 'bytes',
      'content-length': web.lengths && String(body.length),
      'content-range': first && `bytes ${first}-${Number(first) + body.length - 1}/${bytes.length}`,
    };
    for (const [name, value] of Object.entries(headers)) if (value) response.setHeader(name, value);
    if (web.interfere?.(request, response, body)) return;
    web.bytes += body.length;
    response.write(body);
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  return Object.assign(web, { url: `http://127.0.0.1:${server.address().port}`, close });
}
