import type { Download, Entry, ReadRequest } from '../../contract/backend.js';
import { changedWhileRead, hasCode, isDirectory, isMissing, notFound } from '../../contract/errors.js';
import { isVersion } from '../../contract/versions.js';
import { throwIfAborted } from '../../support/abort.js';
import { lookUp, lookUpDirectory, requireReadable } from '../common/look-up.js';
import type { OpenPlace } from '../common/mount.js';
import { requireLength, verifierFor } from './verifier.js';

export interface OpenRequest extends ReadRequest {
  /** The version that must be found. */
  version?: Entry;
  /** Take a missing file at its word, rather than ask whether a directory has that name. */
  knownFile?: boolean;
}

export async function openDownload(place: OpenPlace, request: OpenRequest): Promise<Download> {
  requireReadable(place);
  const { backend, path } = place;
  const { version, knownFile, ...readRequest } = request;
  if (path.namesDirectory) throw (await lookUp(place, readRequest)) ? isDirectory() : notFound();
  let download: Download;
  try {
    download = await backend.read(path.key, readRequest);
  } catch (error) {
    if (!isMissing(error)) throw error;
    if (version) throw changedWhileRead();
    if (knownFile || backend.capabilities.directories) throw error;
    const directory = await lookUpDirectory(place, readRequest).catch((failure: unknown) => {
      if (hasCode(failure, 'PERMISSION_DENIED')) return null;
      throw failure;
    });
    throw directory ? isDirectory() : error;
  }
  if (download.entry.type === 'directory' || !isVersion(download.entry, version)) {
    await download.close();
    throw version ? changedWhileRead() : isDirectory();
  }
  return download;
}

/** A download's bytes, checked for length and, when it is the whole file, against the stored checksum. */
export async function* checkedBody(
  place: OpenPlace,
  { entry, body }: Download,
  { range, verify = true, ...call }: Omit<ReadRequest, 'into'> & { verify?: boolean },
): AsyncGenerator<Uint8Array> {
  const expected = range?.length ?? entry.size;
  const verifier = verify && expected === entry.size ? verifierFor(place, entry, call) : undefined;
  let received = 0;
  for await (const chunk of body) {
    throwIfAborted(call.signal);
    received += chunk.length;
    if (received > expected && !entry.special) break;
    verifier?.update(chunk);
    yield chunk;
  }
  if (!entry.special) requireLength(expected, received);
  await verifier?.verify();
}

/** Reads a download that was opened with `into`, whose length it must have. */
export async function fill(into: Uint8Array, { body }: Download): Promise<void> {
  let filled = 0;
  for await (const chunk of body) {
    if (filled + chunk.length > into.length) requireLength(into.length, filled + chunk.length);
    if (chunk.buffer !== into.buffer) into.set(chunk, filled);
    filled += chunk.length;
  }
  requireLength(into.length, filled);
}
