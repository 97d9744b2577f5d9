import type { Call } from '@crossmount/filesystem';
import { abortable, hasCode, onAbort, throwIfAborted } from '@crossmount/filesystem/support';
import { dial } from './dial.js';
import { Session } from './session.js';
import type { Settings } from './settings.js';

/** All in milliseconds. */
const IDLE_TIME = 30_000;
const ACTIVITY_STEP = 50;
/** A refused login is not tried again for so long, as a server may lock the account. */
const REFUSAL_TIME = 5000;

interface Login {
  ready: Promise<Session>;
  session?: Session;
  cancel: AbortController;
  /** When the server was last heard, or first waited for. */
  heard: number;
}

/** The way to one server. All calls share one session, which is made when it is needed. */
export class Connection {
  readonly #users = new Set<{ call: Call }>();
  #login: Login | undefined;
  #idle: NodeJS.Timeout | undefined;

  constructor(readonly settings: Settings) {}

  async use<T>(call: Call, work: (session: Session) => Promise<T>): Promise<T> {
    const { session, release } = await this.hold(call);
    try {
      return await abortable(work(session), call.signal);
    } finally {
      release();
    }
  }

  /** Until `release`, the call hears of the server's signs of life, and its timeout ends a session that is silent. */
  async hold(call: Call): Promise<{ session: Session; release: () => void }> {
    const { signal } = call;
    throwIfAborted(signal);
    if (this.#login?.session?.hasEnded) this.#login = undefined;
    const login = (this.#login ??= this.#logIn());
    const [user, began] = [{ call }, performance.now()];
    const stopListening = onAbort(signal, () => {
      const hasStalled =
        hasCode(signal?.reason, 'UNAVAILABLE') && performance.now() - Math.max(login.heard, began) > ACTIVITY_STEP;
      if (hasStalled || (!login.session && this.#users.size <= 1)) this.#drop(login, signal?.reason as Error);
    });
    this.#users.add(user);
    const release = (): void => {
      stopListening();
      if (this.#users.delete(user) && this.#users.size === 0) this.#idle?.refresh();
    };
    try {
      return { session: await abortable(login.ready, signal), release };
    } catch (error) {
      release();
      throw error;
    }
  }

  #logIn(): Login {
    const cancel = new AbortController();
    const onData = (): void => {
      const now = performance.now();
      if (now - login.heard < ACTIVITY_STEP) return;
      login.heard = now;
      for (const { call } of this.#users) call.onActivity?.();
    };
    const ready = dial(this.settings, cancel.signal).then((link) => (login.session = new Session(link, onData)));
    const login: Login = { ready, cancel, heard: performance.now() };
    ready.catch((error: unknown) => {
      if (hasCode(error, 'PERMISSION_DENIED')) setTimeout(() => this.#drop(login), REFUSAL_TIME).unref();
      else this.#drop(login);
    });
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => this.#users.size === 0 && login.session?.leave(), IDLE_TIME).unref();
    return login;
  }

  #drop(login: Login, cause?: Error): void {
    if (this.#login === login) this.#login = undefined;
    login.session?.end(cause);
    login.cancel.abort(cause);
  }
}
