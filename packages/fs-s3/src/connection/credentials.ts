import type { S3Client } from '@aws-sdk/client-s3';
import { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, messageOf, withoutSecrets } from '@crossmount/filesystem/support';
import type { Credentials } from './direct/signature.js';
import type { S3Failure } from './errors.js';

/** How the SDK's search ends when it has passed over every source, whether that was absent or had failed. */
const SEARCH_ENDED = 'Could not load credentials from any providers';
const NO_DEFAULT_PROFILE = 'Could not resolve credentials using profile: [default]';
/** Each run of one may ask the user for a password. */
const MOST_TRIES_OF_A_PROCESS = 3;
/** Failures that last until the user does something. Any other may pass. */
const LASTING =
  /aws (?:sso )?login|reauthenticat|Could not resolve credentials|invalid|not (?:authorized|found|valid)|unauthorized|forbidden|ENOENT|status: 4(?!08|29)/i;

/** A client's credentials, whose failures say what their source said and are never taken for a reply of S3's. */
export class CredentialSource {
  /** The last that it gave. */
  latest: Credentials | undefined;

  #asking: Promise<Credentials> | undefined;
  /** The failures since the last success, and why the first of them ended the SDK's search. */
  #failures: { count: number; cause?: unknown } = { count: 0 };

  /** Requests that wait together share one answer. */
  of(client: S3Client): Promise<Credentials> {
    return (this.#asking ??= this.#ask(client).finally(() => (this.#asking = undefined)));
  }

  async #ask({ config }: S3Client): Promise<Credentials> {
    try {
      this.latest = await config.credentials();
      this.#failures = { count: 0 };
      return this.latest;
    } catch (error) {
      this.#failures.count++;
      const hasEnded = messageOf(error) === SEARCH_ENDED;
      const failure = this.#translate(
        hasEnded ? (this.#failures.cause ??= await failureOfSource(config.profile)) : error,
      );
      if (!failure.retryable) this.#failures = { count: 0 };
      throw failure;
    }
  }

  #translate(error: unknown): FilesystemError {
    if (error instanceof FilesystemError) return error;
    // The first line of a failed `credential_process` is its command, which may hold a password.
    const text = messageOf(error).replace(/^Command failed: .*/, 'credential_process failed:');
    const { AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN, AWS_CONTAINER_AUTHORIZATION_TOKEN } = process.env;
    const secrets = [AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN, AWS_CONTAINER_AUTHORIZATION_TOKEN];
    const said = withoutSecrets(text, [...secrets, this.latest?.secretAccessKey, this.latest?.sessionToken]);
    const isAbsent = said.startsWith(NO_DEFAULT_PROFILE);
    if (isAbsent && !this.latest) {
      return invalidConfig(
        'no AWS credentials were found; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or a profile, ' +
          'or for a public bucket use --no-sign-request (client.anonymous)',
      );
    }
    const { name = '', $metadata } = (error ?? {}) as S3Failure;
    const status = $metadata?.httpStatusCode;
    const isRefusal =
      status === undefined
        ? LASTING.test(said)
        : status < 500 && ![408, 429].includes(status) && !/Throttl|IDPCommunication/.test(name);
    const hasHadItsTries = said.startsWith('credential_process') && this.#failures.count >= MOST_TRIES_OF_A_PROCESS;
    if ((isRefusal && !isAbsent) || hasHadItsTries)
      return invalidConfig(`AWS credentials could not be loaded: ${said}`);
    const reason = isAbsent
      ? 'the AWS credentials could not be renewed'
      : `the source of AWS credentials failed: ${said}`;
    return new FilesystemError('UNAVAILABLE', reason, { declined: true, affectsMount: true });
  }
}

/** The SDK's search drops the errors of a profile's process and of a container's endpoint, so those are asked again. */
async function failureOfSource(profile: string | undefined): Promise<unknown> {
  const { env } = process;
  try {
    try {
      await (await import('@aws-sdk/credential-provider-ini')).fromIni({ profile })();
    } catch (error) {
      const isInContainer = env.AWS_CONTAINER_CREDENTIALS_FULL_URI || env.AWS_CONTAINER_CREDENTIALS_RELATIVE_URI;
      if (!isInContainer || !messageOf(error).startsWith(NO_DEFAULT_PROFILE)) throw error;
      await (await import('@aws-sdk/credential-provider-http')).fromHttp({ maxRetries: 0 })();
    }
    return new Error('it returned no credentials on the first try');
  } catch (error) {
    return error;
  }
}
