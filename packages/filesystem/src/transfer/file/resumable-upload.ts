import type { Entry, PartPosition, Payload, ResumedUpload, Upload } from '../../contract/backend.js';
import { WRITE_ID } from '../../contract/versions.js';
import { marked } from '../../operations/common/marks.js';
import type { PartLayout } from '../../operations/common/part-layout.js';
import { StateFile } from '../../operations/common/state-file.js';
import { holdsInParts, lookingAgain, type Write } from '../../operations/write/conditions.js';
import { startParts, withoutCondition } from '../../operations/write/start-upload.js';
import { ignore } from '../../support/abort.js';
import { digestOf, md5Of } from '../../support/digest.js';
import { locateEnds } from '../common/job.js';
import type { FileCopy } from './file-copy.js';

const START = /^start ([0-9a-f]{32}) (\d+) (\S+) (\S+) \.$/;
const PART = /^part (\d+) ([0-9a-f]{32})$/;

interface Saved {
  sourceStamp: string;
  partSize: number;
  writeId: string;
  uploadId: string;
  partMd5s: Map<number, string>;
}

/** An upload whose finished parts are noted, so that a later run of the same copy can leave them out. */
export class ResumableUpload {
  private constructor(
    readonly upload: Upload,
    private readonly state: StateFile,
    private readonly earlier?: { upload: ResumedUpload; partMd5s: Map<number, string> },
  ) {}

  /** Takes up an earlier run's upload if the source and the attributes are unchanged, and else discards it and starts anew. */
  static async open(
    copy: FileCopy,
    version: Entry,
    layout: PartLayout,
    request: Write,
  ): Promise<ResumableUpload | undefined> {
    const { backend, path } = copy.destination;
    if (!copy.transfer.options.resume || !backend.resume) return undefined;
    const write = (await holdsInParts(backend, path.key, request)) ? request : withoutCondition(backend, request);
    const { source, destination } = await locateEnds(copy);
    const state = new StateFile(
      copy.transfer,
      'upload',
      digestOf(source.store, source.key, destination.store, destination.key),
    );
    const saved = await load(state);
    const fresh = marked(backend, write);

    if (saved?.sourceStamp === copy.stampFor(version) && saved.partSize === layout.firstSize) {
      const metadata = fresh.metadata && { ...fresh.metadata, [WRITE_ID]: saved.writeId };
      const upload = await backend.resume(path.key, saved.uploadId, { ...fresh, metadata });
      if (upload) {
        const earlier = { upload, partMd5s: saved.partMd5s };
        return new ResumableUpload(lookingAgain(backend, path.key, write, upload), state, earlier);
      }
    } else if (saved) await backend.abortUpload?.(path.key, saved.uploadId, copy.writing.call).catch(ignore);

    await state.remove();
    const upload = await startParts(backend, path.key, fresh, layout);
    const writeId = fresh.metadata?.[WRITE_ID] ?? '-';
    state.append(`start ${copy.stampFor(version)} ${layout.firstSize} ${writeId} ${encodeURIComponent(upload.id)} .`);
    return new ResumableUpload(upload, state);
  }

  /** Fills `into` from the destination, if it has the part and can give it back intact. */
  async readBack(position: PartPosition, into: Uint8Array): Promise<boolean> {
    const { earlier } = this;
    if (!earlier?.upload.readBack || !earlier.partMd5s.has(position.index)) return false;
    await earlier.upload.readBack(position, into);
    if (md5Of(into) === earlier.partMd5s.get(position.index)) return true;
    earlier.partMd5s.delete(position.index);
    return false;
  }

  /** True if the destination already has exactly these bytes as this part. */
  holds(position: PartPosition, payload: Payload): boolean {
    const { earlier } = this;
    if (!earlier?.partMd5s.has(position.index)) return false;
    return earlier.upload.holds(position) && earlier.partMd5s.get(position.index) === payload.md5();
  }

  notePart({ index }: PartPosition, payload: Payload): void {
    this.state.append(`part ${index} ${payload.md5()}`);
  }

  keep(): void {
    this.state.close();
  }

  forget(): Promise<void> {
    return this.state.remove();
  }
}

async function load(state: StateFile): Promise<Saved | undefined> {
  let saved: Saved | undefined;
  for await (const line of state.lines()) {
    const [, sourceStamp, partSize, writeId, uploadId] = START.exec(line) ?? [];
    if (sourceStamp && writeId && uploadId) {
      saved = {
        sourceStamp,
        partSize: Number(partSize),
        writeId,
        uploadId: decodeURIComponent(uploadId),
        partMd5s: new Map(),
      };
    }
    const [, index, md5] = PART.exec(line) ?? [];
    if (md5) saved?.partMd5s.set(Number(index), md5);
  }
  return saved;
}
