import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * Passes a database's connections on. `fault` sees each chunk as text, with who sent it, and may answer `cut`, or
 * `silence`, after which no connection passes anything, not even its end. Either way the chunk is lost. Its URL
 * turns TLS off.
 */
export async function relayTo(url, fault) {
  const sockets = new Set();
  const { hostname, port } = new URL(url);
  const relay = { url, isSilent: false };
  const listener = createServer({ allowHalfOpen: true }, (client) => {
    const ends = { client, server: connect(port, hostname) };
    for (const [sender, from] of Object.entries(ends)) {
      const to = from === client ? ends.server : client;
      sockets.add(from);
      from.on('data', (chunk) => {
        const action = fault(chunk.toString('latin1'), sender);
        relay.isSilent ||= action === 'silence';
        if (action === 'cut') for (const socket of [from, to]) socket.destroy();
        else if (!relay.isSilent && !to.write(chunk)) from.pause();
      });
      to.on('drain', () => from.resume());
      for (const event of ['end', 'error']) from.on(event, () => relay.isSilent || to.end());
    }
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    listener.close();
    for (const socket of sockets) socket.destroy();
  });
  relay.url = url.replace(`:${port}/`, `:${listener.address().port}/`) + '?sslmode=disable';
  return relay;
}
