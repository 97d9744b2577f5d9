import {
  type Call,
  type CopySource,
  type Entry,
  FilesystemError,
  type PartPosition,
  type Payload,
  type ResumedUpload,
  type WriteRequest,
} from '@crossmount/filesystem';
import { isMissing } from '@crossmount/filesystem/support';
import { reportingActivity } from '../connection/activity.js';
import type { Request } from '../connection/connection.js';
import { attributeInput, type Bucket, entryOf, requireEncrypted, usesKms, writtenEntry } from './objects.js';
import { copySourceInput, digestInput, onCondition, required, requireEncryptingCopy, withBody } from './publishing.js';
import { headObject } from './reader.js';

const sdk = (): Promise<typeof import('@aws-sdk/client-s3')> => import('@aws-sdk/client-s3');

export class MultipartUpload implements ResumedUpload {
  readonly #etags = new Map<number, string>();
  readonly #names: { Bucket: string; Key: string; UploadId: string };

  constructor(
    private readonly bucket: Bucket,
    private readonly key: string,
    readonly id: string,
    private readonly request: WriteRequest,
  ) {
    this.#names = { Bucket: bucket.name, Key: key, UploadId: id };
  }

  static async start(bucket: Bucket, key: string, request: WriteRequest): Promise<MultipartUpload> {
    const input = { Key: key, ...attributeInput(request, request.md5) };
    const { UploadId } = await bucket.connection.call(bucket.name, (calls) => calls.startUpload(input, request.signal));
    return new MultipartUpload(bucket, key, required(UploadId), request);
  }

  static async resume(bucket: Bucket, key: string, id: string, request: WriteRequest): Promise<MultipartUpload | null> {
    const upload = new MultipartUpload(bucket, key, id, request);
    try {
      await upload.#loadParts(request);
      return upload;
    } catch (error) {
      if (isMissing(error)) return null;
      throw error;
    }
  }

  holds({ index }: PartPosition): boolean {
    return this.#etags.has(index);
  }

  async putPart({ index }: PartPosition, payload: Payload, call: Call): Promise<void> {
    const input = {
      ...this.#names,
      PartNumber: index + 1,
      ContentLength: payload.size,
      ...(await digestInput(this.bucket.name, payload)),
    };
    const reply = await this.bucket.connection.call(this.bucket.name, (calls) =>
      withBody(payload, (Body) => calls.putPart({ ...input, Body }, call.signal)),
    );
    requireEncrypted(this.request, reply);
    this.#etags.set(index, required(reply.ETag));
  }

  async copyPart({ index, offset }: PartPosition, source: CopySource, length: number, call: Call): Promise<void> {
    requireEncryptingCopy(this.bucket.connection, this.request);
    const { copiesParts } = this.bucket.connection.provider;
    if (!copiesParts || (copiesParts !== true && source.location.key.includes('%')))
      throw new FilesystemError('UNSUPPORTED', 'this server cannot be relied on to copy a part of that file');
    const input = {
      ...this.#names,
      ...copySourceInput(source),
      PartNumber: index + 1,
      CopySourceRange: `bytes=${offset}-${offset + length - 1}`,
    };
    const { UploadPartCopyCommand } = await sdk();
    const { CopyPartResult } = await this.#send(call, (client, options) =>
      client.send(reportingActivity(new UploadPartCopyCommand(input), call), options),
    );
    this.#etags.set(index, required(CopyPartResult?.ETag));
  }

  async complete({ parts, size }: { parts: number; size: number }, call: Call): Promise<Entry> {
    const { bucket, key, request } = this;
    const Parts = Array.from({ length: parts }, (_, index) => ({
      PartNumber: index + 1,
      ETag: this.#etags.get(index),
    }));
    const input = { ...this.#names, MultipartUpload: { Parts } };
    const result = await onCondition(bucket, 'upload', request, (condition) =>
      bucket.connection.call(bucket.name, (calls) => calls.completeUpload({ ...input, ...condition }, call)),
    ).catch(conflictIsFinal);
    required(result.Key ?? result.ETag);
    const written = writtenEntry(key, size, result.ETag, request);
    if (written.etag && usesKms(request)) return written;
    if (written.etag) return { ...written, partsMd5: (await entryOf(bucket, key, size, result)).partsMd5 };
    // Ceph leaves the ETag out. By now the object may be another writer's, whose ETag must not pass for ours.
    const stored = await headObject(bucket, key, call);
    const isOurs = Object.entries(request.metadata ?? {}).every(([name, value]) => stored?.metadata?.[name] === value);
    return stored?.size === size && isOurs ? stored : written;
  }

  async abort(call: Call): Promise<void> {
    const { AbortMultipartUploadCommand } = await sdk();
    await this.#send(call, (client, options) =>
      client.send(new AbortMultipartUploadCommand(this.#names), options),
    ).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
    });
  }

  async #loadParts(call: Call): Promise<void> {
    const { ListPartsCommand } = await sdk();
    let PartNumberMarker: string | undefined;
    do {
      const input = { ...this.#names, PartNumberMarker };
      const page = await this.#send(call, (client, options) => client.send(new ListPartsCommand(input), options));
      call.onActivity?.();
      for (const { PartNumber = 0, ETag } of page.Parts ?? []) this.#etags.set(PartNumber - 1, required(ETag));
      PartNumberMarker = page.IsTruncated ? page.NextPartNumberMarker : undefined;
    } while (PartNumberMarker);
  }

  #send<T>(call: Call, request: Request<T>): Promise<T> {
    return this.bucket.connection.send(this.bucket.name, call, request);
  }
}

/** A completion that lost a race cannot be repeated: S3 wants a new upload, with every part sent again. */
function conflictIsFinal(error: unknown): never {
  if (!(error instanceof FilesystemError) || (error.cause as Error | undefined)?.name !== 'ConditionalRequestConflict')
    throw error;
  throw new FilesystemError(error.code, error.reason, { cause: error.cause });
}
