// Fetches a range straight into the caller's memory. node:http takes 64 KiB at a time and allocates and copies each
// twice, which is over half of the processor time of a large download.
import type { IncomingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { nodeStream } from '../support/builtins.js';

/** What is used of a reply, from here or from node:http. */
export type Reply = Readable & { statusCode?: number; headers: IncomingHttpHeaders };

/** A signed request. `target` is its encoded path and query, and the headers include `host`. */
export interface RangeRequest {
  target: string;
  headers: Record<string, string>;
}

/** Shorter than the idle time after which stores and most proxies close a connection. */
const IDLE_TIMEOUT = 4000;
const LONGEST_HEAD = 32 * 1024;
const LONGEST_REFUSAL = 64 * 1024;
/** Each costs a second request, so after this many node:http gets them all. */
const MOST_ODD_REPLIES = 8;
const STATUS_LINE = /^HTTP\/1\.1 ([2-5]\d\d)(?: |$)/;
const HEADER_LINE = /^([\w!#$%&'*+.^`|~-]+):[ \t]*(.*?)[ \t]*$/;

const hangUp = (): Error => Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' });

/** The connections to one server, each with one request at a time. */
export class RangeReader {
  readonly #idle = new Set<Line>();
  #oddReplies = 0;

  /** `ca` replaces the certificates that Node trusts. */
  constructor(
    private readonly url: URL,
    private readonly ca?: string,
  ) {}

  /**
   * The reply's chunks are views of `into`, which is not touched once the signal has fired or the reply is destroyed.
   * It gives nothing for a reply that is out of the ordinary, so that node:http can deal with that.
   */
  async get(message: RangeRequest, into: Uint8Array, signal: AbortSignal | undefined): Promise<Reply | undefined> {
    if (this.#oddReplies >= MOST_ODD_REPLIES) return undefined;
    const request = requestText(message);
    const [line = new Line(this.url, this.ca, this.#idle)] = this.#idle;
    const reply = await line.exchange(request, into, signal);
    if (!reply) this.#oddReplies++;
    return reply;
  }
}

function requestText({ target, headers }: RangeRequest): string {
  const { validateHeaderValue } = process.getBuiltinModule('node:http');
  const lines = Object.entries(headers).map(([name, value]) => {
    validateHeaderValue(name, value);
    return `${name}: ${value}\r\n`;
  });
  return `GET ${target} HTTP/1.1\r\n${lines.join('')}\r\n`;
}

interface Exchange {
  into: Uint8Array;
  answer: (reply: Reply | undefined) => void;
  fail: (error: Error) => void;
  end: () => void;
  body?: { reply: Reply; memory: Uint8Array; filled: number; isLast: boolean };
}

class Line {
  readonly #socket: Socket;
  readonly #head = Buffer.allocUnsafeSlow(LONGEST_HEAD);
  #headLength = 0;
  #exchange: Exchange | undefined;

  constructor(
    url: URL,
    ca: string | undefined,
    private readonly idle: Set<Line>,
  ) {
    const net = process.getBuiltinModule('node:net');
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const isSecure = url.protocol === 'https:';
    const onread = { buffer: () => this.#room(), callback: (count: number) => (this.#onBytes(count), true) };
    const options = { host, port: Number(url.port || (isSecure ? 443 : 80)), onread };
    this.#socket = isSecure
      ? process.getBuiltinModule('node:tls').connect({ ...options, servername: net.isIP(host) ? undefined : host, ca })
      : net.connect(options);
    this.#socket.setNoDelay().on('error', (error) => this.#close(error));
    for (const event of ['end', 'close', 'timeout']) this.#socket.on(event, () => this.#close(hangUp()));
  }

  exchange(request: string, into: Uint8Array, signal: AbortSignal | undefined): Promise<Reply | undefined> {
    this.idle.delete(this);
    return new Promise((answer, fail) => {
      const abort = (): void => this.#close(signal?.reason as Error);
      signal?.addEventListener('abort', abort);
      this.#exchange = { into, answer, fail, end: () => signal?.removeEventListener('abort', abort) };
      this.#socket.setTimeout(0).ref().write(request, 'latin1');
    });
  }

  /** Where the next bytes go. A body gets no more room than its length. */
  #room(): Uint8Array {
    const body = this.#exchange?.body;
    return body ? body.memory.subarray(body.filled) : this.#head.subarray(this.#headLength);
  }

  #onBytes(count: number): void {
    const exchange = this.#exchange;
    if (!exchange) return this.#close(hangUp());
    if (exchange.body) return this.#advance(exchange, count);

    const received = this.#head.subarray(0, (this.#headLength += count));
    const end = received.indexOf('\r\n\r\n');
    if (end < 0 && received.length < LONGEST_HEAD) return;
    this.#headLength = 0;
    const head = end < 0 ? undefined : parseHead(received.toString('latin1', 0, end));
    const memory = head && memoryFor(head, exchange.into);
    const start = received.subarray(end + 4);
    if (!head || !memory || start.length > memory.length) {
      exchange.answer(undefined);
      return this.#close(hangUp());
    }
    const destroy = (error: Error | null, done: (error: Error | null) => void): void => {
      if (this.#exchange === exchange) this.#close(hangUp());
      done(error);
    };
    // Its reader may listen only after the first bytes, and learns of a failure by its closing.
    const reply = Object.assign(
      new (nodeStream().Readable)({ read: () => undefined, destroy, objectMode: true }),
      head,
    ).on('error', () => undefined);
    exchange.body = { reply, memory, filled: 0, isLast: /close/i.test(head.headers.connection ?? '') };
    exchange.answer(reply);
    memory.set(start);
    this.#advance(exchange, start.length);
  }

  #advance(exchange: Exchange, count: number): void {
    const body = exchange.body as NonNullable<Exchange['body']>;
    const { reply, memory } = body;
    const chunk = memory.subarray(body.filled, (body.filled += count));
    const isWhole = body.filled === memory.length;
    if (isWhole) {
      this.#exchange = undefined;
      exchange.end();
      if (body.isLast) this.#close(hangUp());
      else {
        this.idle.add(this);
        this.#socket.setTimeout(IDLE_TIMEOUT).unref();
      }
    }
    if (count > 0) reply.push(chunk);
    if (isWhole) reply.push(null);
  }

  #close(error: Error): void {
    const exchange = this.#exchange;
    this.#exchange = undefined;
    this.idle.delete(this);
    this.#socket.destroy();
    exchange?.end();
    exchange?.fail(error);
    exchange?.body?.reply.destroy(error);
  }
}

type Head = { statusCode: number; headers: IncomingHttpHeaders };

/** Only a plain head is understood: no folded line, and no name twice. */
function parseHead(text: string): Head | undefined {
  const [first = '', ...lines] = text.split('\r\n');
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [, name, value = ''] = HEADER_LINE.exec(line) ?? [];
    if (name === undefined || headers.has(name.toLowerCase())) return undefined;
    headers.set(name.toLowerCase(), value);
  }
  const status = STATUS_LINE.exec(first)?.[1];
  return status === undefined ? undefined : { statusCode: Number(status), headers: Object.fromEntries(headers) };
}

function memoryFor({ statusCode, headers }: Head, into: Uint8Array): Uint8Array | undefined {
  const told = headers['content-length'] ?? '';
  if (!/^\d+$/.test(told) || headers['transfer-encoding'] !== undefined) return undefined;
  if (statusCode === 206) return Number(told) === into.length ? into : undefined;
  return statusCode >= 400 && Number(told) <= LONGEST_REFUSAL ? Buffer.alloc(Number(told)) : undefined;
}
