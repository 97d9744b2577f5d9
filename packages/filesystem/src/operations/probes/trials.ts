import type { Backend, Call, Entry, WriteRequest } from '../../contract/backend.js';
import { FilesystemError, hasCode } from '../../contract/errors.js';
import { ignore } from '../../support/abort.js';
import { partsMd5Of } from '../../support/digest.js';
import { marked } from '../common/marks.js';
import { payloadOf } from '../common/payload.js';
import { scratchKey } from './scratch.js';

/** A kind of request, with a condition on it. */
export type Condition = `${'put' | 'upload'}.${'ifAbsent' | 'ifMatch'}` | 'delete.ifMatch';

/** What a store may or may not do: honour a condition, or give a true checksum as the ETag of a file sent in parts. */
export type Trait = Condition | 'partsMd5';

const WRONG_ETAG = '0'.repeat(32);
const EMPTY = payloadOf(new Uint8Array());
const ONE_BYTE = payloadOf(new Uint8Array(1));

/** Finds out whether a store has a trait, on a scratch file in the directory. It throws where it gets no answer. */
export async function tryTrait(backend: Backend, directory: string, trait: Trait, call: Call): Promise<boolean> {
  const file = new ScratchFile(backend, scratchKey(directory), call);
  try {
    return await (trait === 'partsMd5' ? hasTruePartsMd5(file) : holds(file, trait));
  } finally {
    await file.discard();
  }
}

async function holds(file: ScratchFile, condition: Condition): Promise<boolean> {
  const [request, name] = condition.split('.') as ['put' | 'upload' | 'delete', 'ifAbsent' | 'ifMatch'];
  const { etag } = await file.put({});
  try {
    if (name === 'ifAbsent') return await isRefused(file[request]({ ifAbsent: true }));
    // A server that refuses every ETag, the right one too, is of no more use than one that refuses none.
    return (
      etag !== undefined &&
      (await isRefused(file[request]({ ifMatch: WRONG_ETAG }))) &&
      !(await isRefused(file[request]({ ifMatch: etag })))
    );
  } catch (error) {
    if (hasCode(error, 'UNSUPPORTED')) return false;
    throw error;
  }
}

async function isRefused(request: Promise<unknown>): Promise<boolean> {
  try {
    await request;
    return false;
  } catch (error) {
    // The outcome is called unknown when a repeat is refused, and no other writer can have caused that here.
    const isRefusal = hasCode(error, 'ALREADY_EXISTS', 'PRECONDITION_FAILED', 'OUTCOME_UNKNOWN');
    if (isRefusal && !(error as FilesystemError).retryable) return true;
    throw error;
  }
}

async function hasTruePartsMd5(file: ScratchFile): Promise<boolean> {
  await file.upload({});
  const partsMd5 = (await file.status())?.partsMd5;
  if (partsMd5 === undefined) throw new FilesystemError('UNSUPPORTED', 'a file of one part got no ETag of that form');
  return partsMd5 === partsMd5Of([ONE_BYTE.md5()]);
}

/** Its writes are marked, so that one whose reply is lost is not taken for a refusal. */
class ScratchFile {
  #mayExist = false;

  constructor(
    private readonly backend: Backend,
    private readonly key: string,
    private readonly call: Call,
  ) {}

  status(): Promise<Entry | null> {
    return this.backend.status(this.key, this.call);
  }

  put(condition: WriteRequest): Promise<Entry> {
    return this.#writing(() => this.backend.put(this.key, EMPTY, marked(this.backend, { ...this.call, ...condition })));
  }

  upload(condition: WriteRequest): Promise<Entry> {
    const { backend, key, call } = this;
    return this.#writing(async () => {
      const upload = await backend.upload(key, marked(backend, { ...call, ...condition }));
      try {
        await upload.putPart({ index: 0, offset: 0 }, ONE_BYTE, call);
        return await upload.complete({ parts: 1, size: ONE_BYTE.size }, call);
      } catch (error) {
        await upload.abort({}).catch(ignore);
        throw error;
      }
    });
  }

  async delete({ ifMatch }: WriteRequest): Promise<void> {
    const [failure] = await this.backend.delete([{ key: this.key, type: 'file', ifMatch }], this.call);
    if (failure) throw failure.error;
    this.#mayExist = false;
  }

  /** It goes without the caller's signal, which may have fired. */
  async discard(): Promise<void> {
    if (this.#mayExist) await this.backend.delete([{ key: this.key, type: 'file' }], {}).catch(ignore);
  }

  async #writing(write: () => Promise<Entry>): Promise<Entry> {
    const existed = this.#mayExist;
    this.#mayExist = true;
    try {
      return await write();
    } catch (error) {
      if (hasCode(error, 'PERMISSION_DENIED')) this.#mayExist = existed;
      throw error;
    }
  }
}
