import type { Backend, Upload } from '../../contract/backend.js';
import { partsMd5Of } from '../../support/digest.js';
import { note, recalled } from '../probes/answers.js';

/** Whether the store's multipart ETags are checksums, or `undefined` if that is not known yet. */
export async function hasTrueEtags(backend: Backend, key: string): Promise<boolean | undefined> {
  return backend.capabilities.unprovenPartsMd5 ? recalled(backend, key, 'partsMd5') : true;
}

/** Makes an upload answer that question. The server has checked each part, so a wrong ETag is no sign of damage. */
export function watchingEtag(backend: Backend, key: string, upload: Upload): Upload {
  const [putPart, complete] = [upload.putPart.bind(upload), upload.complete.bind(upload)];
  const md5s: string[] = [];
  upload.putPart = (position, payload, call) => {
    md5s[position.index] = payload.md5();
    return putPart(position, payload, call);
  };
  upload.complete = async (file, call) => {
    const written = await complete(file, call);
    // Parts that the server copied were never seen here.
    if (written.partsMd5 !== undefined && md5s.length === file.parts)
      await note(backend, key, 'partsMd5', written.partsMd5 === partsMd5Of(md5s));
    return written;
  };
  return upload;
}
