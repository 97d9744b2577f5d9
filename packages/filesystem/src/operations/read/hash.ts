import type { Call, Checksum } from '../../contract/backend.js';
import type { CallOptions } from '../../contract/call-options.js';
import { invalid } from '../../contract/errors.js';
import type { OptionKinds } from '../../support/check-options.js';
import { requireReadable } from '../common/look-up.js';
import type { OpenPlace } from '../common/mount.js';
import { checkedBody, openDownload, type OpenRequest } from './download.js';
import { Rereads } from './rereads.js';
import { startHash } from './verifier.js';

/** Options of `hash`. */
export interface HashOptions extends CallOptions {
  /** Default `md5`. */
  algorithm?: 'md5' | 'sha256';
  /** Read the file even if the store holds its MD5. */
  download?: boolean;
}

export const HASH_OPTIONS: OptionKinds<HashOptions> = { algorithm: 'string', download: 'boolean', signal: 'object' };

export async function hashOf(place: OpenPlace, options: HashOptions, call: Call): Promise<string> {
  const { algorithm = 'md5', download } = options;
  const { backend, path } = place;
  if (!['md5', 'sha256'].includes(algorithm)) throw invalid('the algorithm must be md5 or sha256');
  requireReadable(place);
  const mayBeStored = algorithm === 'md5' && !download && backend.capabilities.attributes && !path.namesDirectory;
  const stored = mayBeStored ? (await backend.status(path.key, call))?.md5 : undefined;
  return stored ?? new Rereads(place, call).run(() => digestOfContent(place, startHash(algorithm), call));
}

export async function digestOfContent(
  place: OpenPlace,
  checksum: Checksum,
  { verify, ...request }: OpenRequest & { verify?: boolean },
): Promise<string> {
  const download = await openDownload(place, request);
  try {
    for await (const chunk of checkedBody(place, download, { ...request, verify })) checksum.update(chunk);
  } finally {
    await download.close();
  }
  return checksum.digest();
}
