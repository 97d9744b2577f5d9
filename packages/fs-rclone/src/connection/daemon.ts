import type { Call } from '@crossmount/filesystem';
import { abortable, ignore, onAbort, throwIfAborted } from '@crossmount/filesystem/support';
import { Agent, type ClientRequest, type IncomingMessage, request, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { lost, refusalOf } from './errors.js';
import { type Program, startProgram } from './program.js';

const PING_INTERVAL = 250;
const COMMANDS_AT_ONCE = 8;

const daemons = new Map<string | undefined, Daemon>();

/** A request under way, whose body is the caller's to write and end. */
export interface Exchange {
  outgoing: ClientRequest;
  reply: Promise<IncomingMessage>;
}

/** The way to the one rclone that serves a configuration file. It is started when needed, and again if it has ended. */
export class Daemon {
  readonly #agent = new Agent({ keepAlive: true, timeout: 4000 });
  /** Each command may take a connection to the remote, and servers allow only a few. The others queue in here. */
  readonly #commandAgent = new Agent({ keepAlive: true, maxSockets: COMMANDS_AT_ONCE });
  readonly #waiting = new Set<{ call: Call }>();
  #program: Promise<Program> | undefined;
  #pings: NodeJS.Timeout | undefined;

  static for(config: string | undefined): Daemon {
    const daemon = daemons.get(config) ?? new Daemon(config);
    daemons.set(config, daemon);
    return daemon;
  }

  private constructor(readonly config: string | undefined) {}

  /** A command of rclone's remote control. */
  async call<Result>(command: string, input: Record<string, unknown>, call: Call): Promise<Result> {
    const headers = { 'content-type': 'application/json' };
    const { outgoing, reply } = await this.start(
      { method: 'POST', path: `/${command}`, headers, agent: this.#commandAgent },
      call,
      namesIn(input),
    );
    outgoing.end(JSON.stringify(input));
    return this.awaiting(
      call,
      outgoing,
      reply.then(text).then((body) => JSON.parse(body) as Result),
    );
  }

  /** A reply that is no success is thrown. */
  async start(options: RequestOptions, { signal }: Call, names: readonly string[]): Promise<Exchange> {
    const { port, auth } = await abortable(this.#running(), signal);
    throwIfAborted(signal);
    const outgoing = request({ agent: this.#agent, ...options, host: '127.0.0.1', port, auth });
    const reply = new Promise<IncomingMessage>((resolve, reject) =>
      outgoing.on('response', resolve).on('error', reject),
    )
      .then(async (answer) => {
        if (answer.statusCode === 200 || answer.statusCode === 206) return answer;
        throw refusalOf(await text(answer), names);
      })
      .catch((error: unknown) => Promise.reject(lost(error)));
    reply.catch(ignore);
    return { outgoing, reply };
  }

  /** rclone has timeouts of its own for a remote, and may take long over a request. So it only has to be alive. */
  async awaiting<T>(call: Call, outgoing: ClientRequest, result: Promise<T>): Promise<T> {
    const waiter = { call };
    const stopListening = onAbort(call.signal, () => outgoing.destroy());
    this.#waiting.add(waiter);
    this.#pings ??= setInterval(() => void this.#ping().catch(ignore), PING_INTERVAL).unref();
    try {
      return await abortable(result, call.signal);
    } catch (error) {
      throw lost(error);
    } finally {
      stopListening();
      if (this.#waiting.delete(waiter) && this.#waiting.size === 0) this.#pings = void clearInterval(this.#pings);
    }
  }

  async #ping(): Promise<void> {
    const { outgoing, reply } = await this.start(
      { method: 'POST', path: '/rc/noop', signal: AbortSignal.timeout(4 * PING_INTERVAL) },
      {},
      [],
    );
    outgoing.end();
    (await reply).resume();
    for (const { call } of this.#waiting) call.onActivity?.();
  }

  async #running(): Promise<Program> {
    const starting = (this.#program ??= startProgram(this.config));
    const forget = (): void => void (this.#program === starting && (this.#program = undefined));
    const program = await starting.catch((error: Error) => (forget(), Promise.reject(error)));
    if (!program.hasEnded) return program;
    forget();
    return this.#running();
  }
}

const namesIn = (input: Record<string, unknown>): string[] =>
  Object.values(input).filter((value) => typeof value === 'string');
