import type {
  Backend,
  Call,
  Continuation,
  Entry,
  KeyFailure,
  Removal,
  Upload,
  WriteRequest,
} from '../../contract/backend.js';
import { alreadyExists, FilesystemError, hasCode } from '../../contract/errors.js';
import { isConditional, WRITE_ID, writeIdOf } from '../../contract/versions.js';
import { ignore, onAbort, throwIfAborted } from '../../support/abort.js';
import { Backoff, once, type Policy, retrying } from './attempts.js';

const GRACE = 2000;
/** In seconds. */
const CLEAN_UP = 5;

/** A request that failed this way may have taken effect all the same. */
const mayHaveLanded = (error: unknown): boolean =>
  error instanceof FilesystemError && error.code === 'UNAVAILABLE' && !error.declined;

/** Retries the requests that cannot simply be repeated, because the first may have landed unanswered. */
export class LostReplies {
  constructor(
    private readonly inner: Backend,
    private readonly policy: Policy,
  ) {}

  /** Retries a request that publishes a file. A repeat that is refused may have tripped over the first. */
  async publish(key: string, request: WriteRequest, work: (call: Call) => Promise<Entry>): Promise<Entry> {
    let unanswered = false;
    let attempts = 0;
    const attempt = async (call: Call): Promise<Entry> => {
      // The caller's own look is out of date by the time of a repeat.
      if (attempts++ > 0 && request.looksFirst && (await this.inner.status(key, call))) throw alreadyExists();
      return work(call);
    };
    try {
      return await this.continuing(request, attempt, (error) => (unanswered ||= mayHaveLanded(error)));
    } catch (error) {
      const writeId = request.metadata?.[WRITE_ID];
      const refused = hasCode(error, 'ALREADY_EXISTS', 'PRECONDITION_FAILED', 'NOT_FOUND');
      // A client that the user supplied may have retried unseen, so even a first refusal is looked into.
      if (writeId === undefined || !(refused || mayHaveLanded(error))) throw error;
      const stored = await this.#status(key, request).catch(ignore);
      if (stored && writeIdOf(stored) === writeId) return stored;
      const untouched = stored !== undefined && stored?.etag === request.ifMatch;
      if (!unanswered || !isConditional(request) || !refused || untouched) throw error;
      const reason = 'a reply was lost and another writer has changed the file since, so this write may have happened';
      throw new FilesystemError('OUTCOME_UNKNOWN', reason, { cause: error });
    }
  }

  /** Retries work that may hand over a `Continuation`, which then takes its place. */
  async continuing<T>(call: Call, work: (call: Call) => Promise<T>, onFailure?: (error: unknown) => void): Promise<T> {
    let rest: Continuation<T> | undefined;
    const onStarted = (given: Continuation): void => void (rest ??= given as Continuation<T>);
    try {
      return await retrying(this.policy, call, (own) => rest?.again(own) ?? work({ ...own, onStarted }), onFailure);
    } catch (error) {
      // The caller's signal has often fired by now, and the clean-up must run all the same.
      const brief = { retries: 1, timeout: Math.min(this.policy.timeout, CLEAN_UP) };
      if (rest) await retrying(brief, {}, async (own) => rest?.undo(own)).catch(ignore);
      throw error;
    }
  }

  /** Starts an upload, and clears away those that unanswered attempts started. */
  async startUpload(key: string, request: WriteRequest): Promise<Upload> {
    const began = Date.now();
    const backoff = new Backoff(this.policy, request);
    throwIfAborted(request.signal);
    for (let unanswered = false; ;) {
      try {
        const upload = await this.#askForUpload(key, request);
        if (unanswered) await this.#discardStrays(key, upload.id, Date.now() - began).catch(ignore);
        return upload;
      } catch (error) {
        unanswered ||= mayHaveLanded(error);
        await backoff.after(error);
      }
    }
  }

  async delete(removals: readonly Removal[], call: Call): Promise<KeyFailure[]> {
    const failures: KeyFailure[] = [];
    const backoff = new Backoff(this.policy, call);
    let unanswered = false;
    for (let pending = removals; pending.length > 0;) {
      const batch = pending;
      const results = await once(this.policy, call, (attempt) => this.inner.delete(batch, attempt)).catch(
        (error: unknown) => batch.map(({ key }) => ({ key, error })),
      );
      const again = new Map<string, unknown>();
      for (const failure of results) {
        const { key, error } = failure;
        if (error instanceof FilesystemError && error.retryable) again.set(key, error);
        else if (!unanswered || !hasCode(error, 'PRECONDITION_FAILED') || (await this.#status(key, call))) {
          failures.push(failure);
        }
      }
      unanswered ||= again.size > 0;
      pending = batch.filter(({ key }) => again.has(key));
      if (pending.length === 0) break;
      try {
        await backoff.after([...again.values()][0]);
      } catch (error) {
        return [...failures, ...pending.map(({ key }) => ({ key, error }))];
      }
    }
    return failures;
  }

  /** An abort leaves the request a moment to finish, since only its answer names the upload to discard. */
  async #askForUpload(key: string, request: WriteRequest): Promise<Upload> {
    const late = new AbortController();
    const stopListening = onAbort(request.signal, () => void setTimeout(() => late.abort(), GRACE).unref());
    try {
      return await once(this.policy, late, (call) => this.inner.upload(key, { ...request, ...call }));
    } finally {
      stopListening();
    }
  }

  #status(key: string, { signal, onRetry }: Call): Promise<Entry | null> {
    return retrying(this.policy, { signal, onRetry }, (call) => this.inner.status(key, call));
  }

  /** Strays are this key's uploads that began while ours was being asked for, going by the server's clock. */
  async #discardStrays(key: string, ownId: string, elapsed: number): Promise<void> {
    const { inner, policy } = this;
    const all = await retrying(policy, {}, async (call) => (await inner.listUploads?.(key, call)) ?? []);
    const ownStart = all.find(({ id }) => id === ownId)?.started.getTime() ?? NaN;
    for (const { id, started, key: uploadKey } of all) {
      const age = ownStart - started.getTime();
      if (uploadKey !== key || id === ownId || !(age >= 0 && age <= elapsed + 1000)) continue;
      await retrying(policy, {}, async (call) => inner.abortUpload?.(key, id, call));
    }
  }
}
