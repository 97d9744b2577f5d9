import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { derived, mountOf } from '../api/filesystem.js';
import type { Call, CopySource, Entry, Upload } from '../contract/backend.js';
import { FilesystemError, hasCode } from '../contract/errors.js';
import { payloadOf } from '../operations/common/payload.js';
import { learnAfresh } from '../operations/probes/answers.js';
import { AWKWARD_NAMES } from '../operations/probes/awkward-names.js';
import { storedChecksum } from '../operations/read/verifier.js';
import { ignore } from '../support/abort.js';
import { KiB } from '../support/buffer-pool.js';
import { md5Of } from '../support/digest.js';
import { broken, limited, ok, type Verdict } from './finding.js';
import { type Check, entryAt, holdsBytes, type Workbench } from './workbench.js';

const LENGTH_ONLY = 'so such a download is checked only for its length';

const ranges: Check = async ({ files, folder, call, small }) => {
  const part = await files.readFrom(folder.join('small'), call).read({ offset: 3, length: 7 });
  return small.subarray(3, 10).equals(part) ? ok('part of a file can be read') : broken('a range gave other bytes');
};

const uploadChecksums: Check = async ({ files, backend, folder, call, small }) => {
  if (!backend.capabilities.remote) return undefined;
  if (backend.capabilities.fileServer)
    return limited('the server takes no checksum, so an upload is checked for its length');
  const once = await mountOf(derived(files, { retries: 0 })).backend();
  try {
    await once.put(folder.join('damaged').key, { ...payloadOf(small), md5: () => md5Of(Buffer.from('other')) }, call);
  } catch (error) {
    if (hasCode(error, 'CORRUPT')) return ok('the server refuses bytes that do not match their MD5');
    throw error;
  }
  return broken('the server stored bytes that did not match their MD5, so it would keep a damaged upload');
};

/** `undefined` if the store keeps no checksum of the file. */
async function matchesChecksum(entry: Entry, bytes: Buffer): Promise<boolean | undefined> {
  const stored = storedChecksum(entry);
  const checksum = stored?.start();
  checksum?.update(bytes);
  return stored && (await checksum?.digest()) === stored.value;
}

const downloadChecksums: Check = async (bench) => {
  if (!bench.backend.capabilities.remote) return undefined;
  const matches = await matchesChecksum(await entryAt(bench, 'small'), bench.small);
  if (matches === undefined) return limited(`the server keeps no checksum of a small file, ${LENGTH_ONLY}`);
  return matches
    ? ok('a download is checked against a stored checksum')
    : broken("the server's checksum is not that of the file, so downloads fail", 'read with --no-verify');
};

const multipart: Check = async (bench) => {
  const { files, backend, folder, call } = bench;
  const { parts, remote, unprovenPartsMd5 } = backend.capabilities;
  const partSize = Math.max(parts.minSize, 64 * KiB);
  const bytes = randomBytes(partSize + 1);
  await files.write(folder.join('large'), bytes, { ...call, partSize });
  if (!(await holdsBytes(bench, 'large', bytes))) return broken('a file sent in parts came back changed');
  if (!remote) return ok('a file can be written in parts');
  const entry = await entryAt(bench, 'large');
  const matches = await matchesChecksum(entry, bytes);
  if (matches !== undefined && unprovenPartsMd5) await learnAfresh(backend, entry.key, 'partsMd5', call);
  if (matches) return ok('a file can be sent in parts, and is checked against a stored checksum');
  return matches === undefined || unprovenPartsMd5
    ? limited(`a file can be sent in parts, but the server keeps no checksum of it, ${LENGTH_ONLY}`)
    : broken("the server's multipart ETag is not a checksum, so large downloads fail", 'set provider: other');
};

const growingParts: Check = async (bench) => {
  const { parts, provider } = bench.backend.capabilities;
  if (provider !== 'other') return undefined;
  const sizes = [parts.minSize, parts.minSize + 1, 1];
  try {
    await uploaded(bench, 'growing', async (upload, call) => {
      let offset = 0;
      for (const [index, size] of sizes.entries()) {
        await upload.putPart({ index, offset }, payloadOf(Buffer.alloc(size)), call);
        offset += size;
      }
      return { parts: sizes.length, size: offset };
    });
    return ok('parts may differ in size, as those of a long stream do');
  } catch (error) {
    if (!hasCode(error, 'PRECONDITION_FAILED')) throw error;
    return broken('the server wants parts of one size, so a stream of over 1,000 parts fails', 'set provider: r2');
  }
};

async function uploaded(
  { backend, folder, call }: Workbench,
  name: string,
  send: (upload: Upload, call: Call) => Promise<{ parts: number; size: number }>,
): Promise<void> {
  const upload = await backend.upload(folder.join(name).key, call);
  try {
    await upload.complete(await send(upload, call), call);
  } catch (error) {
    await upload.abort({}).catch(ignore);
    throw error;
  }
}

async function verdictOnCopy(
  bench: Workbench,
  name: string,
  copying: Promise<unknown>,
  what: string,
): Promise<Verdict> {
  try {
    await copying;
  } catch (error) {
    if (!hasCode(error, 'UNSUPPORTED', 'PERMISSION_DENIED')) throw error;
    return limited(`the server does not copy ${what}, so the data may pass through this machine instead`);
  }
  return (await holdsBytes(bench, name, bench.small))
    ? ok(`the server copies ${what}`)
    : broken('the copy has other bytes');
}

const sourceOf = async (bench: Workbench): Promise<CopySource> => ({
  entry: await entryAt(bench, 'small'),
  location: await bench.backend.locate(bench.folder.join('small').key),
});

const serverCopy: Check = async (bench) => {
  const { backend, folder, call } = bench;
  if (!backend.capabilities.remote || !backend.copy) return undefined;
  return verdictOnCopy(bench, 'copy', backend.copy(await sourceOf(bench), folder.join('copy').key, call), 'a file');
};

const serverCopyInParts: Check = async (bench) => {
  if (!bench.backend.capabilities.remote || !bench.backend.copy) return undefined;
  const source = await sourceOf(bench);
  const { size } = source.entry;
  const copying = uploaded(bench, 'parted-copy', async (upload, call) => {
    if (!upload.copyPart) throw new FilesystemError('UNSUPPORTED', 'the store cannot copy parts');
    await upload.copyPart({ index: 0, offset: 0 }, source, size, call);
    return { parts: 1, size };
  });
  return verdictOnCopy(bench, 'parted-copy', copying, 'a large file in parts');
};

const attributes: Check = async (bench) => {
  const { backend, folder, call, small } = bench;
  if (!backend.capabilities.attributes) return undefined;
  const bytes = gzipSync(small);
  const request = { contentType: 'text/csv', metadata: { owner: 'doctor' }, headers: { contentEncoding: 'gzip' } };
  await backend.put(folder.join('packed').key, payloadOf(bytes), { ...call, ...request });
  if (!(await holdsBytes(bench, 'packed', bytes))) return broken('a file stored gzipped came back with other bytes');
  const { contentType, metadata, headers } = await entryAt(bench, 'packed');
  return contentType === request.contentType && metadata?.owner === 'doctor' && headers?.contentEncoding === 'gzip'
    ? ok('content type, encoding and metadata are kept')
    : broken('content type, encoding or metadata came back changed');
};

const oddNames: Check = async (bench) => {
  const { files, folder, call } = bench;
  const refused: string[] = [];
  for (const name of AWKWARD_NAMES) {
    await files.write(folder.join('names', name), name, call).catch((error: unknown) => {
      if (!hasCode(error, 'INVALID_PATH')) throw error;
      refused.push(name);
    });
  }
  const listed = new Set<string>();
  for await (const { path } of files.list(folder.join('names/'), call)) listed.add(path.basename);
  const changed: string[] = [];
  for (const name of AWKWARD_NAMES.filter((each) => !refused.includes(each)))
    if (!listed.has(name) || !(await holdsBytes(bench, `names/${name}`, Buffer.from(name)))) changed.push(name);
  const quoted = (names: string[]): string => names.map((name) => JSON.stringify(name)).join(', ');
  if (changed.length > 0) return broken(`these names did not come back as they were written: ${quoted(changed)}`);
  return refused.length > 0 ? limited(`these names are refused: ${quoted(refused)}`) : ok('they are kept exactly');
};

export const CONTENT_CHECKS: Record<string, Check> = {
  'upload checksums': uploadChecksums,
  'download checksums': downloadChecksums,
  ranges,
  multipart,
  'growing parts': growingParts,
  'server-side copy': serverCopy,
  'server-side copy in parts': serverCopyInParts,
  attributes,
  'odd names': oddNames,
};
