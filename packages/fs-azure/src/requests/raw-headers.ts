import type { BlockBlobClient } from '@azure/storage-blob';
import type { Attributes } from '@crossmount/filesystem';
import { addPolicy, type Policy } from '../connection/pipeline.js';

const BODY_AS_BYTES: Policy = {
  name: 'crossmountBodyAsBytes',
  sendRequest(request, next) {
    if (typeof request.body === 'string') request.body = Buffer.from(request.body);
    return next(request);
  },
};

/** Whether a header that came from another store, such as `Content-Disposition`, has bytes beyond printable ASCII. */
export const hasRawHeaders = ({ contentType, headers }: Attributes): boolean =>
  Object.values({ contentType, ...headers }).some((value) => /[^ -~]/.test(value ?? ''));

/**
 * Node writes the headers of a request whose body is text in UTF-8, which changes such bytes. The SDK gives a block
 * list as text.
 */
export function keepHeaderBytes(blob: BlockBlobClient): void {
  addPolicy(blob, BODY_AS_BYTES, 'Serialize');
}
