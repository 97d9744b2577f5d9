import type { Call, Entry, PartPosition, Payload, ResumedUpload, WriteRequest } from '../../contract/backend.js';
import { amended, FilesystemError, isDenied, isDirectory, unlessMissing, unsupported } from '../../contract/errors.js';
import { childKey, parentKey } from '../../contract/path.js';
import { abortable, ignore, sleep, throwIfAborted } from '../../support/abort.js';
import { isTemporary, requireOrdinaryName, temporaryName } from '../disk/temporary-names.js';
import { Renaming } from './renaming.js';
import { type Draft, entryOf, type FileServer, lookAt, type Stats } from './server.js';

const SECOND = 1000;

interface Target {
  key: string;
  /** Where a link at the key leads, and else the key. */
  landing: string;
  old: Stats | null;
}

/** A temporary sibling of the target, which takes its name once it is whole. */
export class RemoteWrite implements ResumedUpload {
  readonly #staged: string;
  readonly #order = new PartOrder();
  #draft: Draft;
  #renaming: Renaming | undefined;
  #isFinished = false;
  #isTouched = false;
  /** Its time is not in the server's past, so an edit could get the same. */
  #isFresh = true;

  /** `size` is given where it is known. */
  static async start(server: FileServer, key: string, request: WriteRequest, size?: number): Promise<RemoteWrite> {
    const target = await findTarget(server, key, request);
    const { size: oldSize, modified = 0 } = target.old ?? {};
    // Only the clock can tell the two versions apart.
    if (!server.isLikeDisk && (size ?? oldSize) === oldSize && Math.abs(Date.now() - modified) < 2 * SECOND)
      await sleep(Math.min(SECOND, modified + SECOND - Date.now()) + 50, request.signal);
    return new RemoteWrite(server, target, request, temporaryName());
  }

  static async resume(server: FileServer, key: string, id: string, request: WriteRequest): Promise<RemoteWrite | null> {
    const target = await findTarget(server, key, request);
    const kept = isTemporary(id) ? await lookAt(server, childKey(parentKey(target.landing), id), request) : null;
    return kept && new RemoteWrite(server, target, request, id, kept.size ?? 0);
  }

  private constructor(
    private readonly server: FileServer,
    private readonly target: Target,
    private readonly request: WriteRequest,
    readonly id: string,
    private readonly keptSize?: number,
  ) {
    this.#staged = server.writesInPlace ? target.landing : childKey(parentKey(target.landing), id);
    this.#draft = this.#newDraft();
  }

  holds({ offset }: PartPosition): boolean {
    return offset < (this.keptSize ?? 0);
  }

  async putPart({ index, offset }: PartPosition, payload: Payload, call: Call): Promise<void> {
    if (this.keptSize === undefined) await this.#order.turnOf(index, call);
    this.#isTouched = true;
    await this.#draft.write(offset, payload, this.#order.relaying(call), () => this.#order.pass(index));
  }

  /** The whole file. A repeat sends it again only if it had not all arrived. */
  async put(payload: Payload, call: Call): Promise<Entry> {
    call.onStarted?.({ again: (own) => this.put(payload, own), undo: (own) => this.abort(own) });
    if (!this.#isFinished) {
      if (this.#isTouched) await this.#draft.close(call).then(() => (this.#draft = this.#newDraft()));
      await this.putPart({ index: 0, offset: 0 }, payload, call);
    }
    return this.complete({ size: payload.size }, call);
  }

  async complete({ size }: { size: number }, call: Call): Promise<Entry> {
    const { server, request } = this;
    const { key, landing, old } = this.target;
    call.onStarted?.({ again: (own) => this.complete({ size }, own), undo: async (own) => this.#renaming?.undo(own) });
    const durable = request.durable ?? old !== null;
    if (!this.#isFinished)
      await this.#draft.finish({ size, durable, mode: old?.mode, timeFor: (now) => this.#timeFor(now, size) }, call);
    this.#isFinished = true;
    if (!server.writesInPlace) {
      throwIfAborted(call.signal);
      this.#renaming ??= new Renaming(server, this.#staged, landing, { replaces: !request.looksFirst, size });
      await this.#renaming.again(call).catch(adviseInPlace);
    }
    // A drop box may have taken it away already.
    const stats = await lookAt(server, landing, call);
    const entry = entryOf(key, stats?.size === size ? stats : { type: 'file', size, modified: Date.now() });
    const mayChangeUnseen = this.#isFresh || Number(entry.modified) > Date.now() - 2 * SECOND;
    return { ...entry, settlesAt: mayChangeUnseen ? entry.settlesAt : undefined };
  }

  async abort(call: Call): Promise<void> {
    await this.#draft.close(call);
    await this.#renaming?.undo(call);
    // In place, a file that could not even be opened is still the old one.
    const isOurs = this.server.writesInPlace ? this.#draft.wasOpened && !this.#isFinished : true;
    if (isOurs) await this.server.remove(this.#staged, call).catch(unlessMissing);
  }

  suspend(): Promise<void> {
    return this.#draft.close({ signal: AbortSignal.timeout(SECOND) }).catch(ignore);
  }

  #newDraft(): Draft {
    const mode = this.target.old?.mode ?? this.request.mode;
    return this.server.draft(this.#staged, { mode, exists: this.keptSize !== undefined });
  }

  /** Times are whole seconds, so a new version of the old one's size must not get its time too. */
  #timeFor(now: number, size: number): number {
    const { modified: old = -Infinity, size: oldSize } = this.target.old ?? {};
    const wanted = this.request.modified && Math.floor(this.request.modified.getTime() / SECOND) * SECOND;
    // A copy of an older file keeps its time, as it is most likely the same copy again.
    const isRecent = Math.abs(old - now) < 60 * SECOND;
    const isTaken = size === oldSize && isRecent && (wanted === undefined ? old >= now : old === wanted);
    const time = isTaken ? old + SECOND : (wanted ?? now);
    this.#isFresh = time >= now;
    return time;
  }
}

async function findTarget(server: FileServer, key: string, call: Call): Promise<Target> {
  requireOrdinaryName(key);
  let [landing, old] = [key, await lookAt(server, key, call)];
  if (old?.type === 'symlink') old = await lookAt(server, (landing = await server.resolve(key, call)), call);
  if (old?.type === 'directory') throw isDirectory();
  if (old && old.size === undefined) throw unsupported('it is not a regular file, and cannot be replaced');
  return { key, landing, old };
}

function adviseInPlace(error: unknown): never {
  const isRefusal =
    isDenied(error) || (error instanceof FilesystemError && ['UNSUPPORTED', 'NOT_FOUND'].includes(error.code));
  if (!isRefusal) throw error;
  const advice = 'If this is a drop box that forbids renaming, or takes files away at once, set options.in_place';
  throw amended(error, {}, `its temporary file could not be renamed: ${error.reason}. ${advice}`);
}

/** Many servers take a file's bytes only in order. */
class PartOrder {
  readonly #waiting = new Map<Call, () => void>();
  #next = 0;

  async turnOf(index: number, call: Call): Promise<void> {
    try {
      while (index > this.#next)
        await abortable(new Promise<void>((wake) => this.#waiting.set(call, wake)), call.signal);
    } finally {
      this.#waiting.delete(call);
    }
  }

  pass(index: number): void {
    this.#next = Math.max(this.#next, index + 1);
    for (const wake of this.#waiting.values()) wake();
  }

  /** A part's progress is a sign of life for those behind it. */
  relaying(call: Call): Call {
    return { ...call, onActivity: () => [call, ...this.#waiting.keys()].forEach((each) => each.onActivity?.()) };
  }
}
