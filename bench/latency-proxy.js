// Usage: latency-proxy.js PORT TARGET_PORT MILLISECONDS [MIB_A_SECOND]. Adds that much to each round trip, on loopback,
// and holds what each connection downloads to that rate.
import { connect, createServer } from 'node:net';

const [port, targetPort, delay, rate = Infinity] = process.argv.slice(2).map(Number);
const BYTES_A_MILLISECOND = (rate * 1024 ** 2) / 1000;
/** The milliseconds of data that may wait here. */
const BACKLOG = 50;

function relay(from, to, speed) {
  const waiting = [];
  let [freeAt, timer] = [0, undefined];
  function deliver() {
    while (waiting[0]?.at <= performance.now()) waiting.shift().action();
    if (freeAt < performance.now() + BACKLOG) from.resume();
    timer = waiting[0] && setTimeout(deliver, waiting[0].at - performance.now());
  }
  function later(size, action) {
    freeAt = Math.max(freeAt, performance.now()) + size / speed;
    waiting.push({ at: freeAt + delay / 2, action });
    if (freeAt > performance.now() + BACKLOG) from.pause();
    timer ??= setTimeout(deliver, waiting[0].at - performance.now());
  }
  from.on('data', (chunk) => later(chunk.length, () => to.write(chunk)));
  from.on('close', () => later(0, () => to.end()));
  from.on('error', () => to.destroy());
}

createServer({ noDelay: true }, (client) => {
  const server = connect({ host: '127.0.0.1', port: targetPort, noDelay: true });
  relay(client, server, Infinity);
  relay(server, client, BYTES_A_MILLISECOND);
}).listen(port, '127.0.0.1', () => console.log('ready'));
