import {
  type Call,
  type Entry,
  type PartPosition,
  type Payload,
  type ResumedUpload,
  type UploadEntry,
  type WriteRequest,
} from '@crossmount/filesystem';
import { isMissing, unlessMissing } from '@crossmount/filesystem/support';
import { completionOf } from '../connection/direct/calls.js';
import type { Message } from '../connection/direct/request.js';
import { elementsOf, textOf } from '../connection/direct/xml.js';
import { toBase64, writtenEntry } from '../requests/objects.js';
import { required, withBody } from '../requests/publishing.js';
import { generationOf, headersOf, headObject } from './objects.js';
import type { GcsBucket, Service } from './service.js';

/** An upload in parts. It takes no condition, so a conditional write goes as one request. */
export class GcsUpload implements ResumedUpload {
  readonly #etags = new Map<number, string>();

  constructor(
    private readonly bucket: GcsBucket,
    private readonly key: string,
    readonly id: string,
    private readonly request: WriteRequest,
  ) {}

  static async start(bucket: GcsBucket, key: string, request: WriteRequest): Promise<GcsUpload> {
    const headers = { ...headersOf(request), 'content-length': 0 };
    const { xml } = await bucket.service.send(
      bucket.name,
      { method: 'POST', key, query: { uploads: '' }, headers },
      request,
    );
    return new GcsUpload(bucket, key, required(textOf(xml, 'UploadId')), request);
  }

  static async resume(bucket: GcsBucket, key: string, id: string, request: WriteRequest): Promise<GcsUpload | null> {
    const upload = new GcsUpload(bucket, key, id, request);
    try {
      let marker: string | undefined;
      do {
        const { xml } = await upload.#send({ method: 'GET', query: { 'part-number-marker': marker } }, request);
        for (const part of elementsOf(xml, 'Part'))
          upload.#etags.set(Number(textOf(part, 'PartNumber')) - 1, required(textOf(part, 'ETag')));
        marker = isTruncated(xml) ? required(textOf(xml, 'NextPartNumberMarker')) : undefined;
      } while (marker);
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
    const headers = { 'content-length': payload.size, 'content-md5': toBase64(payload.md5()) };
    const { reply } = await withBody(payload, (body) =>
      this.#send({ method: 'PUT', query: { partNumber: index + 1 }, headers, body }, call),
    );
    this.#etags.set(index, required(reply.headers.etag));
  }

  async complete({ parts, size }: { parts: number; size: number }, call: Call): Promise<Entry> {
    const { bucket, key, request } = this;
    const body = completionOf(Array.from({ length: parts }, (_, index) => this.#etags.get(index)));
    const headers = { 'content-length': body.length, 'content-type': 'application/xml' };
    const { reply, xml } = await this.#send({ method: 'POST', headers, body }, call);
    required(xml.includes('</CompleteMultipartUploadResult>') ? xml : undefined);
    const written = writtenEntry(key, size, generationOf(reply), request);
    if (written.etag !== undefined) return written;
    // Another writer may have come since, and credentials that only write cannot look.
    const stored = await headObject(bucket, key, call).catch(() => null);
    const isOurs = Object.entries(request.metadata ?? {}).every(([name, value]) => stored?.metadata?.[name] === value);
    return stored?.size === size && isOurs ? stored : written;
  }

  async abort(call: Call): Promise<void> {
    await this.#send({ method: 'DELETE' }, call).catch(unlessMissing);
  }

  #send(message: Omit<Message, 'key'>, call: Call): ReturnType<Service['send']> {
    const { service, name } = this.bucket;
    return service.send(name, { ...message, key: this.key, query: { ...message.query, uploadId: this.id } }, call);
  }
}

export async function listUploads({ service, name }: GcsBucket, under: string, call: Call): Promise<UploadEntry[]> {
  const uploads: UploadEntry[] = [];
  for (let markers: Message['query'] = {}; markers;) {
    const query: Message['query'] = { uploads: '', prefix: under, ...markers };
    const { xml } = await service.send(name, { method: 'GET', key: '', query }, call);
    call.onActivity?.();
    for (const upload of elementsOf(xml, 'Upload')) {
      const [key = '', id, started] = ['Key', 'UploadId', 'Initiated'].map((field) => textOf(upload, field));
      if (id && (under === '' || key === under || key.startsWith(`${under}/`)))
        uploads.push({ key, id, started: new Date(started ?? 0) });
    }
    markers = isTruncated(xml)
      ? { 'key-marker': required(textOf(xml, 'NextKeyMarker')), 'upload-id-marker': textOf(xml, 'NextUploadIdMarker') }
      : undefined;
  }
  return uploads;
}

const isTruncated = (xml: string): boolean => textOf(xml, 'IsTruncated') === 'true';
