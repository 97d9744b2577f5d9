import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import type { Call } from '@crossmount/filesystem';
import { invalidConfig } from '@crossmount/filesystem/support';
import type { ClientSettings, S3Options } from '../options.js';
import { type Provider, providerAt, providerNamed } from '../providers.js';
import { CredentialSource } from './credentials.js';
import { directCalls } from './direct/calls.js';
import type { Credentials } from './direct/signature.js';
import { clockOffsetNamedBy, regionNamedBy, translate } from './errors.js';
import { EtagSpelling } from './etag-spelling.js';
import type { ObjectCalls } from './object-calls.js';
import { arePlain, isDirectoryBucket, requireUrl, spelledOut } from './settings.js';

/** Sends one command, given a client and the options for its `send`. */
export type Request<T> = (client: S3Client, options: { abortSignal?: AbortSignal }) => Promise<T>;

type Habits = Pick<S3Options, 'provider' | 'requesterPays'>;

interface Setup extends Habits {
  anonymous?: boolean;
  endpoint: URL | undefined;
  region: string;
  /** Missing for a client that the user supplied, which cannot be made again for another region. */
  settings?: S3ClientConfig;
  client?: S3Client;
  /** The SDK has nothing to discover, and `credentials` are all there is to know. */
  isSpelledOut?: boolean;
  credentials?: Credentials;
}

const ORDINARY_BUCKET = /^[a-z0-9][\w.-]*$/i;
/** Servers allow a signature's time to be off by five minutes or more. */
const CLOCK_TOLERANCE = 4 * 60_000;

const loadSdk = (): Promise<typeof import('./sdk.js')> => import('./sdk.js');

/**
 * The way to one S3 service. Each request is sent once, or again if its refusal names another region or time, and
 * fails as a `FilesystemError`.
 */
export class Connection {
  readonly provider: Provider;
  readonly etags: EtagSpelling;
  readonly #regions = new Map<string, string>();
  readonly #clients = new Map<string, Promise<{ own: S3Client; adapted: S3Client }>>();
  readonly #calls = new Map<string, Promise<{ calls: ObjectCalls; usesSdk?: boolean }>>();
  readonly #credentials = new CredentialSource();
  /** How many milliseconds the server's clock is ahead of this machine's. */
  #clockOffset = 0;

  private constructor(private readonly setup: Setup) {
    this.provider = providerNamed(setup.provider ?? providerAt(setup.endpoint));
    this.etags = new EtagSpelling(this.provider);
  }

  static async open(
    given: S3Client | ClientSettings = {},
    { provider, requesterPays }: Habits = {},
  ): Promise<Connection> {
    const options = { provider, requesterPays };
    if ('send' in given)
      return new Connection({ ...options, ...(await (await loadSdk()).whereTo(given)), client: given });
    const { anonymous = false, ...forSdk } = given;
    if (anonymous && given.credentials)
      throw invalidConfig('client.anonymous sends no credentials, so give either it or credentials, not both');
    const settings = Object.fromEntries(
      Object.entries(forSdk).filter(([, value]) => value !== undefined),
    ) as S3ClientConfig;
    if (typeof settings.endpoint === 'string') requireUrl(settings.endpoint);
    const discover = async (): Promise<Setup> => {
      const sdk = await loadSdk();
      if (settings.profile && !settings.credentials && !anonymous) await sdk.requireProfile(settings.profile);
      return sdk.whereTo(sdk.createClient(settings, anonymous));
    };
    const known = spelledOut(settings, anonymous);
    const place: Setup = known ? { ...known, isSpelledOut: true } : await discover();
    const forcePathStyle = place.endpoint !== undefined;
    return new Connection({ ...options, ...place, anonymous, settings: { forcePathStyle, ...settings } });
  }

  get isAnonymous(): boolean {
    return this.setup.anonymous === true;
  }

  /** Bucket names are unique across AWS, so all its endpoints are one store. */
  get store(): string {
    const { endpoint } = this.setup;
    return `s3:${endpoint && providerAt(endpoint) !== 'aws' ? endpoint.origin + endpoint.pathname : 'aws'}`;
  }

  get #headers(): Record<string, string> {
    return this.setup.requesterPays ? { 'x-amz-request-payer': 'requester' } : {};
  }

  /** The time by the server's clock, as far as that is known. */
  readonly now = (): Date => new Date(Date.now() + this.#clockOffset);

  /** Any request, through the SDK. */
  send<T>(bucket: string, { signal: abortSignal }: Call, request: Request<T>): Promise<T> {
    return this.#correcting(bucket, async (region) => request(await this.#readyClient(region), { abortSignal }));
  }

  /** One of the frequent requests, by the quickest way that the settings allow. */
  call<T>(bucket: string, request: (calls: ObjectCalls) => Promise<T>): Promise<T> {
    return this.#correcting(bucket, async (region) => {
      const way = await remembered(this.#calls, `${region} ${bucket}`, () => this.#callsFor(bucket, region));
      if (way.usesSdk) await this.#readyClient(region);
      return request(way.calls);
    });
  }

  async #correcting<T>(bucket: string, work: (region: string) => Promise<T>): Promise<T> {
    for (let mayMove = this.setup.settings !== undefined, mayResetClock = true; ;) {
      const [region, offset] = [this.#regions.get(bucket) ?? this.setup.region, this.#clockOffset];
      try {
        return await work(region);
      } catch (error) {
        const [namedRegion = region, namedOffset = offset] = [regionNamedBy(error), clockOffsetNamedBy(error)];
        if (mayMove && namedRegion !== region) {
          this.#regions.set(bucket, namedRegion);
          mayMove = false;
        } else if (mayResetClock && Math.abs(namedOffset - offset) > CLOCK_TOLERANCE) {
          this.#clockOffset = namedOffset;
          mayResetClock = false;
        } else {
          const { secretAccessKey, sessionToken } = this.#credentials.latest ?? this.setup.credentials ?? {};
          throw translate(error, bucket, [secretAccessKey, sessionToken]);
        }
      }
    }
  }

  #clientIn(region: string): Promise<{ own: S3Client; adapted: S3Client }> {
    const { client, settings, anonymous } = this.setup;
    return remembered(this.#clients, region, async () => {
      const sdk = await loadSdk();
      const own = client ?? sdk.createClient({ ...settings, region }, anonymous);
      return { own, adapted: sdk.adapted(own, this.provider, this.#headers) };
    });
  }

  /** A client that has its credentials and the server's time. */
  async #readyClient(region: string): Promise<S3Client> {
    const { own, adapted } = await this.#clientIn(region);
    await this.#credentials.of(own);
    if (this.#clockOffset !== 0) own.config.systemClockOffset = this.#clockOffset;
    return adapted;
  }

  async #callsFor(bucket: string, region: string): Promise<{ calls: ObjectCalls; usesSdk?: boolean }> {
    const { endpoint, isSpelledOut, credentials, settings, anonymous } = this.setup;
    const common = { now: this.now, headers: this.#headers };
    if (endpoint && isSpelledOut && ORDINARY_BUCKET.test(bucket) && !isDirectoryBucket(bucket)) {
      const url = new URL(`${endpoint.pathname.replace(/\/$/, '')}/${bucket}/`, endpoint);
      return {
        calls: await directCalls({ url, region, ...common, credentials: credentials && (async () => credentials) }),
      };
    }
    const [sdk, client] = [await loadSdk(), await this.#readyClient(region)];
    const target = settings && arePlain(settings) ? await sdk.targetOf(client, bucket) : undefined;
    if (!target) return { calls: sdk.sdkCalls(client, bucket), usesSdk: true };
    const current = anonymous ? undefined : (): Promise<Credentials> => this.#credentials.of(client);
    return { calls: await directCalls({ ...target, ...common, credentials: current }) };
  }
}

/** A failure is not remembered. */
function remembered<T>(known: Map<string, Promise<T>>, key: string, make: () => Promise<T>): Promise<T> {
  let value = known.get(key);
  if (!value) {
    known.set(key, (value = make()));
    value.catch(() => known.delete(key));
  }
  return value;
}
