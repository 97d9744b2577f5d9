import { once } from 'node:events';
import { Agent, createServer, request as httpRequest } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { buffer } from 'node:stream/consumers';

/**
 * An HTTP proxy on loopback in front of a real server. It keeps the Host header, so signatures hold. Set `handle` to
 * interfere: it is given the request, with `forward(changes)` for the server's reply and `send(reply)` to answer.
 * With `tls`, a key and a certificate, it speaks HTTPS.
 */
export async function startProxy(endpoint, tls) {
  const target = new URL(endpoint);
  const agent = new Agent({ keepAlive: true, timeout: 3000 });
  const pending = new Set();
  const proxy = { requests: [], bytesUp: 0, bytesDown: 0, handle: undefined };

  const server = (tls ? createTlsServer : createServer)({ ...tls }, async (incoming, outgoing) => {
    const { method, url, headers, socket } = incoming;
    const exchange = {
      method,
      url,
      headers,
      socket,
      outgoing,
      forward({ body = exchange.body, ...changes } = {}) {
        const reply = new Promise((resolve, reject) => {
          const options = {
            host: target.hostname,
            port: target.port,
            path: url,
            method,
            headers: incoming.rawHeaders,
            agent,
            ...changes,
          };
          const onReply = (answer) =>
            buffer(answer).then(
              (body) => resolve({ status: answer.statusCode, headers: answer.headers, body }),
              reject,
            );
          httpRequest(options, onReply).on('error', reject).end(body);
        });
        pending.add(reply);
        return reply.finally(() => pending.delete(reply));
      },
      send({ status, headers = {}, body = '' }) {
        const length = method === 'HEAD' ? {} : { 'content-length': Buffer.byteLength(body) };
        const kept = Object.entries(headers).filter(
          ([name]) => !['transfer-encoding', 'connection', 'keep-alive'].includes(name),
        );
        proxy.bytesDown += body.length;
        // Node re-encodes a Content-Disposition that comes after the length.
        kept.sort(([a], [b]) => (b === 'content-disposition') - (a === 'content-disposition'));
        outgoing.writeHead(status, { ...Object.fromEntries(kept), ...length }).end(body);
      },
      pass: async () => exchange.send(await exchange.forward()),
    };
    try {
      exchange.body = await buffer(incoming);
      proxy.requests.push({ method, url, headers });
      proxy.bytesUp += exchange.body.length;
      await (proxy.handle ? proxy.handle(exchange) : exchange.pass());
    } catch {
      socket.destroy();
    }
  });
  server.keepAliveTimeout = 60_000;
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return Object.assign(proxy, {
    endpoint: `http${tls ? 's' : ''}://127.0.0.1:${server.address().port}${target.pathname.replace(/\/$/, '')}`,
    /** Stops interfering, waits for what the server is still doing, and starts counting anew. */
    async reset() {
      proxy.handle = undefined;
      await Promise.allSettled(pending);
      Object.assign(proxy, { requests: [], bytesUp: 0, bytesDown: 0 });
    },
    close() {
      server.close();
      server.closeAllConnections();
      agent.destroy();
    },
  });
}

/** An error in the form that both services use. */
export const errorReply = (status, code, headers = {}, message = code) => ({
  status,
  headers: { 'content-type': 'application/xml', 'x-ms-error-code': code, ...headers },
  body: `<?xml version="1.0" encoding="UTF-8"?><Error><Code>${code}</Code><Message>${message}</Message></Error>`,
});
