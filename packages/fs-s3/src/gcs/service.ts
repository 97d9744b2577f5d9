import { type Call, FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, lazy, type Reply } from '@crossmount/filesystem/support';
import { type Message, readText, requester } from '../connection/direct/request.js';
import { translate } from '../connection/errors.js';
import { type Authorization, authorizationFor } from './authorization.js';
import type { GcsClientOptions } from './options.js';

const GOOGLE = 'https://storage.googleapis.com';

/** The way to Cloud Storage's XML API. A request cannot mix S3's headers with Google's, so none goes through the SDK. */
export class Service {
  readonly store: string;
  readonly #authorization: Authorization;
  readonly #sender: () => ReturnType<typeof requester>;

  constructor(
    private readonly client: GcsClientOptions,
    requesterPays = false,
  ) {
    const emulator = process.env.STORAGE_EMULATOR_HOST?.replace(/^(?!https?:\/\/)(?=.)/, 'http://') || undefined;
    const url = URL.parse(client.endpoint ?? emulator ?? GOOGLE);
    if (!url || !/^https?:$/.test(url.protocol))
      throw invalidConfig('the endpoint must be a URL that starts with http:// or https://');
    this.store = `gcs:${url.origin}`;
    this.#authorization = authorizationFor(client, client.endpoint === undefined && emulator !== undefined);
    this.#sender = lazy(async () => {
      const headers = requesterPays ? { 'x-goog-user-project': await this.#payer() } : undefined;
      return requester({
        url,
        headers,
        region: 'auto',
        now: () => new Date(),
        authorize: this.#authorization.authorize,
      });
    });
  }

  async project(): Promise<string | undefined> {
    return (
      this.client.project ?? process.env.GOOGLE_CLOUD_PROJECT ?? this.#authorization.project?.().catch(() => undefined)
    );
  }

  /** The reply's body is the caller's to read. */
  async open(bucket: string, message: Message, { signal }: Call): Promise<Reply> {
    if (/^\.+$/.test(bucket)) throw new FilesystemError('INVALID_PATH', 'that is not a valid name for a bucket');
    const key = message.key === '' ? bucket : `${bucket}/${message.key}`;
    return (await this.#sender())({ ...message, key }, signal).catch((error: unknown) => this.#fail(error, bucket));
  }

  async send(bucket: string, message: Message, call: Call): Promise<{ reply: Reply; xml: string }> {
    const reply = await this.open(bucket, message, call);
    return { reply, xml: await readText(reply).catch((error: unknown) => this.#fail(error, bucket)) };
  }

  async #payer(): Promise<string> {
    const project = await this.project();
    if (project) return project;
    throw invalidConfig("Requester Pays needs a project to bill; set the client's project or GOOGLE_CLOUD_PROJECT");
  }

  #fail(error: unknown, bucket: string): never {
    throw translate(error, bucket, [this.#authorization.secret]);
  }
}

/** One bucket of a service. */
export interface GcsBucket {
  service: Service;
  name: string;
}
