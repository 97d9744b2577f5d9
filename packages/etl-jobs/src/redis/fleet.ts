import type { RunKey } from '@crossmount/etl';
import { ignore, messageOf, sleep } from '@crossmount/filesystem/support';
import type { Queue } from 'bullmq';
import { createHash } from 'node:crypto';
import { loadPeers, type Peers, RedisServer, type Route } from './redis-server.js';

/** A job is tried again only when the store fails. A pipeline's own failure is recorded, and ends its job. */
const JOB = { attempts: 5, backoff: { type: 'exponential', delay: 1000 }, removeOnComplete: true, removeOnFail: true };

/** The milliseconds between a new worker's tries to reach Redis. */
const RETRY_DELAY = 1000;

export interface Consumer {
  concurrency: number;
  /** In seconds. */
  lock: number;
  /** `isRedelivered` says that a worker had it before, and lost it. */
  handle(run: RunKey, isRedelivered: boolean): Promise<void>;
  warn(message: string): void;
}

/** Hands runs to workers through BullMQ. Jobs hold only a run's key, and can all be made again from the store. */
export class Fleet {
  readonly #name: string;
  readonly #redis: RedisServer;

  constructor(url: string, store: string) {
    this.#redis = new RedisServer(url);
    this.#name = `crossmount-${createHash('sha256').update(store).digest('hex').slice(0, 16)}`;
  }

  /** A run that already has a job gets no second one. It fails quickly if Redis is away. */
  async dispatch(runs: readonly RunKey[]): Promise<void> {
    if (runs.length === 0) return;
    const { bullmq } = await loadPeers();
    const jobs = runs.map(({ id, pipeline }) => ({
      name: pipeline,
      data: { id, pipeline },
      opts: { ...JOB, jobId: id },
    }));
    await this.#redis.visit(async (connection, route) => {
      const queue: Queue = new bullmq.Queue(this.#nameOn(route), { connection }).on('error', ignore);
      try {
        while (jobs.length > 0) await queue.addBulk(jobs.splice(0, 500));
      } finally {
        await queue.close().catch(ignore);
      }
    });
  }

  /** Takes jobs until the function that it gives is called, which waits for those under way. */
  async consume(consumer: Consumer): Promise<() => Promise<void>> {
    const peers = await loadPeers();
    const stopping = new AbortController();
    const started = this.#awaitRoute(consumer, stopping.signal).then(
      (route) => route && this.#startWorker(peers, route, consumer),
    );
    return async () => {
      stopping.abort();
      await (
        await started
      )?.();
    };
  }

  /** A script's keys must lie in one slot of a cluster, which the braces see to. */
  #nameOn({ hasSlots }: Route): string {
    return hasSlots ? `{${this.#name}}` : this.#name;
  }

  /** Only Redis can say whether it is a cluster, and it may be away when a worker starts. */
  async #awaitRoute(consumer: Consumer, signal: AbortSignal): Promise<Route | undefined> {
    while (!signal.aborted) {
      try {
        const route = await this.#redis.visit(async (_, found) => found, signal);
        if (!signal.aborted) return route;
      } catch (error) {
        if (!signal.aborted) consumer.warn(messageOf(error));
        await sleep(RETRY_DELAY, signal).catch(ignore);
      }
    }
    return undefined;
  }

  #startWorker(peers: Peers, route: Route, consumer: Consumer): () => Promise<void> {
    const connection = this.#redis.lastingClient(peers, route);
    const running = new Set<Promise<void>>();
    const worker = new peers.bullmq.Worker<RunKey>(
      this.#nameOn(route),
      ({ data, attemptsStarted }) => {
        const handled = consumer.handle(data, attemptsStarted > 1).finally(() => running.delete(handled));
        running.add(handled);
        return handled;
      },
      {
        connection,
        concurrency: consumer.concurrency,
        lockDuration: Math.round(consumer.lock * 1000),
        stalledInterval: Math.round(consumer.lock * 1000),
        maxStalledCount: 5,
      },
    );
    worker.on('error', (error) => consumer.warn(`the queue at ${this.#redis.address}: ${error.message}`));
    worker.on('failed', (job, error) => consumer.warn(`the run ${job?.data.id} will be tried again: ${error.message}`));
    return async () => {
      const closed = worker.close().catch(ignore);
      while (running.size > 0) await Promise.allSettled(running);
      // With Redis away, closing never ends. The store has all that matters by now.
      await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, 3000).unref())]);
      void worker.disconnect().catch(ignore);
      connection.disconnect();
    };
  }
}
