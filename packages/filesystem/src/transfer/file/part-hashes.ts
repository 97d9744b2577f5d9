import type { Entry } from '../../contract/backend.js';
import { PART_LAYOUT } from '../../operations/common/attributes.js';
import { requireStored, startMd5, storedChecksum, verifierFor } from '../../operations/read/verifier.js';
import { ignore } from '../../support/abort.js';
import { partsMd5Of } from '../../support/digest.js';
import type { Md5Thread } from '../../support/threads/md5-thread.js';
import type { FileCopy } from './file-copy.js';

/** The checksums of a file that is copied in parts. */
export interface PartHashes {
  /** Takes the parts in order, and may give each one's MD5. The bytes are in use until that settles. */
  add(bytes: Uint8Array, isLast: boolean): Promise<string | undefined> | undefined;
  /** Checks the source's checksum, and gives the whole file's MD5 if it was asked for. */
  finish(): Promise<string | undefined>;
  close(): void;
}

export interface HashNeeds {
  partSize: number;
  /** The destination will ask for each part's MD5. */
  ofParts: boolean;
  ofWhole: boolean;
  /** The parts are in shared memory. */
  areShared: boolean;
}

let seriesCount = 0;

export async function partHashes(copy: FileCopy, version: Entry, needs: HashNeeds): Promise<PartHashes> {
  const hasWork = needs.ofParts || needs.ofWhole || (copy.verifies && storedChecksum(version) !== undefined);
  const thread =
    hasWork && needs.areShared ? await (await import('../../support/threads/md5-thread.js')).md5Thread() : undefined;
  return thread ? inThread(thread, copy, version, needs) : inLine(copy, version, needs.ofWhole);
}

function inLine(copy: FileCopy, version: Entry, ofWhole: boolean): PartHashes {
  const verifier = copy.verifies ? verifierFor(copy.source, version, copy.reading.call) : undefined;
  const md5 = ofWhole ? startMd5() : undefined;
  return {
    add(bytes) {
      verifier?.update(bytes);
      md5?.update(bytes);
      return undefined;
    },
    async finish() {
      await verifier?.verify();
      return md5?.digest();
    },
    close: ignore,
  };
}

/** Every MD5 that either end needs comes from one pass, and a part's serves both if they cut the file alike. */
function inThread(thread: Md5Thread, copy: FileCopy, version: Entry, needs: HashNeeds): PartHashes {
  const stored = copy.verifies ? storedChecksum(version)?.value : undefined;
  const isWhole = stored !== undefined && stored === version.md5;
  const isByParts =
    stored !== undefined && stored === version.partsMd5 && version.metadata?.[PART_LAYOUT] === String(needs.partSize);
  const other = isWhole || isByParts ? undefined : inLine(copy, version, false);
  const isAlone = needs.ofParts || isByParts;
  // By itself, a series is faster outside the lanes.
  const series =
    isWhole || needs.ofWhole ? { id: seriesCount++, inLanes: isAlone && needs.partSize % 64 === 0 } : undefined;
  // The user's limits may allow too few parts at once for any to wait for others.
  const hasRoom = (copy.transfer.options.memory ?? copy.transfer.options.concurrency) === undefined;
  const release = thread.hold();
  const partMd5s: string[] = [];
  let whole: string | undefined;

  async function hash(bytes: Uint8Array, isLast: boolean): Promise<string | undefined> {
    const index = partMd5s.push('') - 1;
    const reply = await thread.ask({
      bytes,
      isAlone,
      mayWait: hasRoom && !isLast,
      series: series && { ...series, isLast },
    });
    partMd5s[index] = reply.alone ?? '';
    whole ??= reply.series;
    return reply.alone;
  }
  return {
    add(bytes, isLast) {
      void other?.add(bytes, isLast);
      return isAlone || series ? hash(bytes, isLast) : undefined;
    },
    async finish() {
      if (other) await other.finish();
      else await requireStored(copy.source, version, isWhole ? String(whole) : partsMd5Of(partMd5s), copy.reading.call);
      return needs.ofWhole ? whole : undefined;
    },
    close() {
      // The thread forgets a series at its last piece.
      if (series && whole === undefined)
        thread.ask({ bytes: new Uint8Array(), isAlone: false, series: { ...series, isLast: true } }).catch(ignore);
      release();
    },
  };
}
