import type { Call, Continuation } from '../../contract/backend.js';
import {
  alreadyExists,
  FilesystemError,
  hasCode,
  isDirectory,
  isOfOneRequest,
  unlessMissing,
} from '../../contract/errors.js';
import { childKey, parentKey } from '../../contract/path.js';
import { abortable, ignore, onAbort, throwIfAborted } from '../../support/abort.js';
import { randomId } from '../../support/digest.js';
import { type FileServer, lookAt } from './server.js';

/** Other writers of the same name may come between a look and a rename. */
const MOST_TRIES = 5;

/**
 * Gives a file another name, and can go on after a lost reply. Where the server cannot replace a file in one step, the
 * old one is set aside first, and is put back if the new one does not arrive.
 */
export class Renaming implements Continuation<void> {
  readonly #asides: string[] = [];
  #wasSent = false;
  #underWay: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly server: FileServer,
    private readonly from: string,
    private readonly to: string,
    private readonly how: { replaces: boolean; size: number | undefined },
  ) {}

  /** Makes the first attempt too. */
  async again(call: Call): Promise<void> {
    if (!(await this.#hasLanded(call))) await this.#rename(call);
    await this.#dropAsides(call);
  }

  async undo(call: Call): Promise<void> {
    const { server, from, to } = this;
    await abortable(this.#underWay, call.signal);
    if (this.#asides.length === 0) return;
    for (const aside of this.#asides.toReversed())
      if (!(await server.stat(to, call)) && (await server.stat(aside, call))) await server.rename(aside, to, call);
    // A rename that timed out may still land, so what was set aside goes only if the new file has its place.
    if (!(await server.stat(from, call)) && (await server.stat(to, call))) await this.#dropAsides(call);
  }

  /** A cancelled caller does not cut it short, since `undo` has to know how it ended. A timeout does. */
  #move(from: string, to: string, call: Call): Promise<void> {
    const { signal } = call;
    throwIfAborted(signal);
    const stall = new AbortController();
    const stopListening = onAbort(signal, () => hasCode(signal?.reason, 'UNAVAILABLE') && stall.abort(signal?.reason));
    const moving = this.server.rename(from, to, { ...call, signal: stall.signal }).finally(stopListening);
    this.#underWay = moving.catch(ignore);
    return moving;
  }

  async #hasLanded(call: Call): Promise<boolean> {
    const { server, from, to } = this;
    if (!this.#wasSent || (await lookAt(server, from, call))) return false;
    const now = await lookAt(server, to, call);
    if (now && (now.type !== 'file' || now.size === this.how.size)) return true;
    const reason =
      "the server's reply to the rename was lost, and the file is now under neither name; another program may have taken it away";
    throw new FilesystemError('OUTCOME_UNKNOWN', reason);
  }

  async #rename(call: Call): Promise<void> {
    const { server, from, to, how } = this;
    this.#wasSent = true;
    if (how.replaces && (await server.replace?.(from, to, call))) return;
    for (let tries = 1; ; tries++) {
      const old = await lookAt(server, to, call);
      if (old && !how.replaces) throw alreadyExists();
      if (old?.type === 'directory') throw isDirectory();
      if (old) await this.#setAside(call);
      try {
        return await this.#move(from, to, call);
      } catch (error) {
        if (!isOfOneRequest(error) || tries === MOST_TRIES || !(await lookAt(server, to, call))) throw error;
      }
    }
  }

  /** The name is no scratch name, so nothing clears it away if this process dies. */
  async #setAside(call: Call): Promise<void> {
    const { to } = this;
    const name = [...to.slice(to.lastIndexOf('/') + 1)].slice(0, 50).join('');
    const aside = childKey(parentKey(to), `.${name}.${randomId().slice(-8)}.crossmount-old`);
    this.#asides.push(aside);
    await this.#move(to, aside, call).catch(unlessMissing);
  }

  async #dropAsides(call: Call): Promise<void> {
    for (const aside of this.#asides)
      await this.server
        .remove(aside, call)
        .catch((error: Error) => (isOfOneRequest(error) ? ignore() : Promise.reject(error)));
  }
}
