import {
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  GetObjectCommand,
  HeadBucketCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  type S3ClientConfig,
  UploadPartCommand,
} from '@aws-sdk/client-s3';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import { hasProxyVariables, ignore, invalidConfig } from '@crossmount/filesystem/support';
import { parseKnownFiles } from '@smithy/core/config';
import { NodeHttpHandler } from '@smithy/node-http-handler';
import type { Agent } from 'node:http';
import type { Readable } from 'node:stream';
import type { Provider } from '../providers.js';
import { reportingActivity } from './activity.js';
import { agentFor } from './agents.js';
import type { Target } from './direct/request.js';
import type { ObjectCalls, ReadInput } from './object-calls.js';
import { isDirectoryBucket, requireUrl } from './settings.js';
import { addUnsigned, takeUnsignable } from './unsigned-headers.js';

/** The SDK has no switch for unsigned requests, and looks for credentials even if its signer ignores them. */
const UNSIGNED: S3ClientConfig = {
  credentials: { accessKeyId: '', secretAccessKey: '' },
  signer: { sign: (request) => Promise.resolve(request) },
};

const SILENT = { debug: ignore, info: ignore, warn: ignore, error: ignore };

export function createClient(settings: S3ClientConfig, anonymous = false): S3Client {
  const requestHandler = settings.requestHandler ?? ownHandler();
  // The SSO client would not take the handler over, and a profile that was asked for needs no warning about variables.
  const search = {
    ...(hasOwnNetwork() && { clientConfig: { requestHandler } }),
    ...(settings.profile && !settings.logger && { logger: SILENT }),
  };
  return new S3Client({
    requestHandler,
    credentialDefaultProvider: (init) => defaultProvider({ ...(init as object), ...search }),
    ...settings,
    ...(anonymous && UNSIGNED),
  });
}

const hasOwnNetwork = (): boolean => hasProxyVariables() || Boolean(process.env.AWS_CA_BUNDLE);

function ownHandler(): S3ClientConfig['requestHandler'] {
  // Sockets are bounded by the transfer's concurrency; the SDK's 50 would make the rest wait as if stalled.
  const agent = { keepAlive: true, maxSockets: Infinity };
  if (!hasOwnNetwork()) return { httpAgent: agent, httpsAgent: agent };
  // `NO_PROXY` may cover the store and not STS or SSO, so each request is given the agent for its own host.
  const handlers = new Map<Agent, NodeHttpHandler>();
  return {
    async handle(...[request, options]: Parameters<NodeHttpHandler['handle']>) {
      const own = await agentFor(originOf(request));
      const handler = handlers.get(own) ?? new NodeHttpHandler({ httpAgent: own, httpsAgent: own });
      handlers.set(own, handler);
      return handler.handle(request, options);
    },
  };
}

const originOf = ({ protocol, hostname, port }: { protocol: string; hostname: string; port?: number }): URL =>
  new URL(`${protocol}//${hostname}${port ? `:${port}` : ''}`);

/**
 * A view of a client that leaves retries to the retry layer and checksums to Content-MD5. The SDK's own streaming
 * checksum is refused by several servers, and its wait for "100 Continue" costs a connection and a round trip.
 */
export function adapted(client: S3Client, provider: Provider, common: Record<string, string>): S3Client {
  const whenRequired = (): Promise<'WHEN_REQUIRED'> => Promise.resolve('WHEN_REQUIRED');
  const middlewareStack = client.middlewareStack.clone();
  middlewareStack.remove('addExpectContinueMiddleware');
  middlewareStack.add((next) => next, {
    name: 'retryMiddleware',
    step: 'finalizeRequest',
    priority: 'high',
    override: true,
  });
  type Request = { headers: Record<string, string>; query: Record<string, unknown>; body?: unknown };
  middlewareStack.add(
    (next, context) => (args) => {
      const { headers, query } = args.request as Request;
      Object.assign(headers, common);
      if (provider.refusesOperationId) delete query['x-id'];
      context.unsigned = takeUnsignable(headers);
      return next(args);
    },
    { step: 'build', priority: 'low' },
  );
  middlewareStack.add(
    (next, context) => (args) => {
      if (context.unsigned) addUnsigned(args.request as Request, context.unsigned as Request['headers']);
      return next(args);
    },
    { step: 'deserialize', priority: 'low' },
  );
  const config = {
    ...client.config,
    requestChecksumCalculation: whenRequired,
    responseChecksumValidation: whenRequired,
  };
  return Object.assign(Object.create(client) as S3Client, { config, middlewareStack });
}

/** The SDK would go on to the machine's own role, and so work as another account. */
export async function requireProfile(profile: string): Promise<void> {
  if (!Object.hasOwn(await parseKnownFiles({ ignoreCache: true }), profile))
    throw invalidConfig(`there is no profile ${profile} in the shared AWS files`);
}

/** The region and any custom endpoint, whether they come from the client's settings, a variable or a profile. */
export async function whereTo({ config }: S3Client): Promise<{ region: string; endpoint: URL | undefined }> {
  const own = await config.endpoint?.();
  const configured = config.ignoreConfiguredEndpointUrls ? undefined : config.serviceConfiguredEndpoint;
  const text = own ? originOf(own).origin + own.path : await configured?.();
  return { region: await config.region().catch(() => 'us-east-1'), endpoint: text ? requireUrl(text) : undefined };
}

export function sdkCalls(client: S3Client, Bucket: string): ObjectCalls {
  return {
    put: (input, abortSignal) => client.send(new PutObjectCommand({ ...input, Bucket }), { abortSignal }),
    startUpload: (input, abortSignal) =>
      client.send(new CreateMultipartUploadCommand({ ...input, Bucket }), { abortSignal }),
    putPart: (input, abortSignal) => client.send(new UploadPartCommand({ ...input, Bucket }), { abortSignal }),
    completeUpload: (input, call) =>
      client.send(reportingActivity(new CompleteMultipartUploadCommand({ ...input, Bucket }), call), {
        abortSignal: call.signal,
      }),
    head: ({ AcceptEncoding, ...input }, abortSignal) =>
      client.send(withHeaders(new HeadObjectCommand({ ...input, Bucket }), { AcceptEncoding }), { abortSignal }),
    list: (input, abortSignal) => client.send(new ListObjectsV2Command({ ...input, Bucket }), { abortSignal }),
    async get({ ChecksumMode, AcceptEncoding, ...input }, abortSignal) {
      // As input, ChecksumMode would make the SDK hash the body a second time.
      const command = withHeaders(new GetObjectCommand({ ...input, Bucket }), { ChecksumMode, AcceptEncoding });
      const object = await client.send(command, { abortSignal });
      return { ...object, Body: object.Body as Readable };
    },
  };
}

function withHeaders<Command extends { middlewareStack: { add(middleware: never, options: { step: 'build' }): void } }>(
  command: Command,
  { ChecksumMode, AcceptEncoding }: Pick<ReadInput, 'ChecksumMode' | 'AcceptEncoding'>,
): Command {
  type Handler = (args: { request: { headers: Record<string, string> } }) => unknown;
  const middleware =
    (next: Handler): Handler =>
    (args) => {
      if (ChecksumMode) args.request.headers['x-amz-checksum-mode'] = ChecksumMode;
      if (AcceptEncoding) args.request.headers['accept-encoding'] = AcceptEncoding;
      return next(args);
    };
  command.middlewareStack.add(middleware as never, { step: 'build' });
  return command;
}

/**
 * Where the SDK would send a bucket's requests, learnt from one that is built and never sent. There is no target for
 * what needs more than a plain signature, such as a directory bucket.
 */
export async function targetOf(client: S3Client, Bucket: string): Promise<Pick<Target, 'url' | 'region'> | undefined> {
  let target: Pick<Target, 'url' | 'region'> | undefined;
  const command = new HeadBucketCommand({ Bucket });
  command.middlewareStack.add(
    (_next, context) => (args) => {
      const request = args.request as Parameters<typeof originOf>[0] & { path: string };
      const [scheme] = context.endpointV2?.properties?.authSchemes ?? [];
      if (scheme?.name === 'sigv4' && scheme.signingName === 's3')
        target = { url: new URL(originOf(request).origin + request.path), region: scheme.signingRegion };
      return Promise.resolve({ output: { $metadata: {} }, response: {} });
    },
    { step: 'build', priority: 'high' },
  );
  if (!isDirectoryBucket(Bucket)) await client.send(command);
  return target;
}
