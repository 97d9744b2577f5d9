import { Readable } from 'node:stream';

/**
 * Whether a header's value has bytes beyond printable ASCII, as a stored `Content-Disposition` may. Servers differ in
 * how they read such bytes when they check a signature, so the header is sent unsigned.
 */
export const isBeyondAscii = (value: string): boolean => /[^ -~]/.test(value);

/**
 * Adds headers to a request that is already signed. Node re-encodes `Content-Disposition` if it knows the body's length
 * by then, so they come before `Content-Length`, and the body becomes a stream.
 */
export function addUnsigned(
  request: { headers: Record<string, string>; body?: unknown },
  unsigned: Record<string, string>,
): void {
  request.headers = { ...unsigned, ...request.headers };
  if ('content-disposition' in unsigned && request.body instanceof Uint8Array)
    request.body = Readable.from([request.body], { objectMode: false });
}

/** Takes the headers that cannot be signed out of a request's. S3 wants all of its own signed. */
export function takeUnsignable(headers: Record<string, string>): Record<string, string> | undefined {
  let unsigned: Record<string, string> | undefined;
  for (const name in headers) {
    const value = headers[name] as string;
    // GCS rewrites Accept-Encoding before it checks the signature.
    if (name !== 'accept-encoding' && (!isBeyondAscii(value) || name.startsWith('x-amz-'))) continue;
    (unsigned ??= {})[name] = value;
    Reflect.deleteProperty(headers, name);
  }
  return unsigned;
}
