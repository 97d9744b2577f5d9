import type { BlockBlobClient, ContainerClient } from '@azure/storage-blob';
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
import { hasCode, isMissing } from '@crossmount/filesystem/support';
import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { rethrow, translate } from '../connection/errors.js';
import { newBlobAt, publishOptions, tierOf, writtenEntry } from './blobs.js';
import { hasRawHeaders, keepHeaderBytes } from './raw-headers.js';
import type { SourceAccess } from './signer.js';

export async function putBlob(
  container: ContainerClient,
  key: string,
  payload: Payload,
  request: WriteRequest,
): Promise<Entry> {
  // Put Blob checks the bytes against the MD5 that it is to store.
  const options = { ...publishOptions(request, payload.md5()), abortSignal: request.signal };
  const reply = await newBlobAt(container, key)
    .upload(bodyOf(payload), payload.size, options)
    .catch(conditionFailure(container, request));
  return writtenEntry(key, payload.size, reply, request);
}

/** A folder that is already there is left as it is: a hierarchical namespace refuses a write to one. */
export async function putFolder(container: ContainerClient, key: string, { signal }: Call): Promise<void> {
  const options = { metadata: { hdi_isfolder: 'true' }, conditions: { ifNoneMatch: '*' }, abortSignal: signal };
  try {
    await newBlobAt(container, `${key}/`)
      .upload('', 0, options)
      .catch(conditionFailure(container, { ifAbsent: true }));
  } catch (error) {
    if (!hasCode(error, 'ALREADY_EXISTS', 'IS_DIRECTORY')) throw error;
  }
}

/** Blocks are staged unseen and published by one commit. Azure has no call that discards them: they expire in a week. */
export class BlockUpload implements ResumedUpload {
  readonly #blob: BlockBlobClient;
  readonly #staged = new Set<string>();

  constructor(
    private readonly container: ContainerClient,
    private readonly key: string,
    private readonly request: WriteRequest,
    private readonly access: (source: CopySource) => Promise<SourceAccess>,
    readonly id: string = randomUUID(),
  ) {
    this.#blob = newBlobAt(container, key);
    // A tier is named only at the commit, which is too late to learn that there is no such tier.
    tierOf(request.storage?.storageClass);
  }

  /** Learns which blocks are still staged. Any commit to the blob since then has discarded them. */
  async resumed({ signal }: Call): Promise<this | null> {
    try {
      const list = await this.#blob
        .getBlockList('uncommitted', { abortSignal: signal })
        .catch(rethrow(this.container.containerName));
      for (const { name } of list.uncommittedBlocks ?? []) this.#staged.add(name);
      return this;
    } catch (error) {
      if (isMissing(error)) return null;
      throw error;
    }
  }

  holds({ index }: PartPosition): boolean {
    return this.#staged.has(this.#blockId(index));
  }

  async putPart({ index }: PartPosition, payload: Payload, { signal }: Call): Promise<void> {
    const options = { transactionalContentMD5: Buffer.from(payload.md5(), 'hex'), abortSignal: signal };
    await this.#blob
      .stageBlock(this.#blockId(index), bodyOf(payload), payload.size, options)
      .catch(rethrow(this.container.containerName));
  }

  async copyPart({ index, offset }: PartPosition, source: CopySource, length: number, { signal }: Call): Promise<void> {
    const { url, sourceAuthorization } = await this.access(source);
    const options = { sourceAuthorization, abortSignal: signal };
    await this.#blob
      .stageBlockFromURL(this.#blockId(index), url, offset, length, options)
      .catch(rethrow(this.container.containerName));
  }

  async complete(
    { parts, size, md5 }: { parts: number; size: number; md5?: string },
    { signal }: Call,
  ): Promise<Entry> {
    const { container, key, request } = this;
    const blocks = Array.from({ length: parts }, (_, index) => this.#blockId(index));
    const options = { ...publishOptions(request, md5), abortSignal: signal };
    if (hasRawHeaders(request)) keepHeaderBytes(this.#blob);
    return writtenEntry(
      key,
      size,
      await this.#blob.commitBlockList(blocks, options).catch(conditionFailure(container, request)),
      request,
    );
  }

  abort(): Promise<void> {
    return Promise.resolve();
  }

  /** The upload's id keeps two writers' blocks apart. All of a blob's ids need one length, and 48 is the SDK's. */
  #blockId(index: number): string {
    return Buffer.from(this.id + String(index).padStart(48 - this.id.length, '0')).toString('base64');
  }
}

/** A missing blob fails `If-Match` with 404 or 412, and an existing one fails `If-None-Match` with 409 or 412. */
export function conditionFailure(
  container: ContainerClient,
  { ifAbsent, ifMatch, ...attributes }: WriteRequest,
): (error: unknown) => never {
  return (thrown) => {
    const error = translate(thrown, container.containerName);
    const { cause } = error;
    // The service may read such bytes otherwise than they were signed, which says nothing of the key.
    if (error.code === 'PERMISSION_DENIED' && error.affectsMount && hasRawHeaders(attributes)) {
      const reason = `it has a content header that is not ASCII, which Azure may have refused; if that is not the cause, ${error.reason}`;
      throw new FilesystemError(error.code, reason, { cause });
    }
    if (ifAbsent && (cause as { code?: string } | undefined)?.code === 'ConditionNotMet') {
      throw new FilesystemError('ALREADY_EXISTS', 'it already exists', { cause });
    }
    throw ifMatch !== undefined && isMissing(error)
      ? new FilesystemError('PRECONDITION_FAILED', 'the file was removed', { cause })
      : error;
  };
}

function bodyOf(payload: Payload): string | (() => Readable) {
  return payload.size === 0 ? '' : () => Readable.from(payload.chunks(), { objectMode: false });
}
