import type { Configuration, Factory } from '@crossmount/filesystem';
import { invalidConfig } from '@crossmount/filesystem/support';
import { s3Factory } from '@crossmount/fs-s3';
import type { Command } from 'commander';
import { UsageError } from '../arguments.js';

/** The aws command's flags, which apply to the mounts that exist with no configuration. */
export interface S3Flags {
  profile?: string;
  endpointUrl?: string;
  region?: string;
  signRequest?: boolean;
  requesterPays?: boolean;
}

const MOUNTS = ['s3', 'aws-s3'];

export function addS3Flags(program: Command): void {
  program
    .option('--profile <name>', 'for s3://, the AWS profile to use')
    .option('--endpoint-url <url>', 'for s3://, the URL of an S3-compatible server')
    .option('--region <name>', 'for s3://, the AWS region')
    .option('--no-sign-request', 'for s3://, send no credentials (public buckets)')
    .option('--requester-pays', 'for s3://, accept Requester Pays charges');
}

/** The keys of a mount's `client` that the flags replace. */
function overridesOf({ profile, endpointUrl, region, signRequest }: S3Flags): Record<string, unknown> {
  const noKeys = { access_key_id: undefined, access_key_secret: undefined, session_token: undefined };
  return {
    ...(profile !== undefined && { profile, anonymous: false, ...noKeys }),
    ...(signRequest === false && { anonymous: true, ...noKeys }),
    ...(endpointUrl !== undefined && { endpoint: endpointUrl }),
    ...(region !== undefined && { region }),
  };
}

const hasS3Flags = (flags: S3Flags): boolean =>
  flags.requesterPays === true || Object.keys(overridesOf(flags)).length > 0;

export function s3FactoryWith(flags: S3Flags): Factory {
  if (!hasS3Flags(flags)) return s3Factory;
  // An unset shell variable must not send the request to another server or account.
  if ([flags.profile, flags.endpointUrl, flags.region].includes(''))
    throw new UsageError('--profile, --endpoint-url and --region cannot be empty');
  return {
    ...s3Factory,
    create(protocol, options, context) {
      if (!MOUNTS.includes(protocol)) return s3Factory.create(protocol, options, context);
      if (options.client_service)
        throw invalidConfig(
          'the flags for s3://, such as --region, cannot change a mount that has a client_service_id',
        );
      const own = (options.client ?? {}) as Record<string, unknown>;
      const client = { ...own, ...overridesOf(flags) };
      // What the configuration says of its own server need not be true of another.
      const isElsewhere = client.endpoint !== own.endpoint;
      const tuning = {
        ...(options.options as object),
        ...(isElsewhere && { full_conditions: undefined }),
        ...(flags.requesterPays && { requester_pays: true }),
      };
      return s3Factory.create(
        protocol,
        { ...options, ...(isElsewhere && { provider: undefined }), client, options: tuning },
        context,
      );
    },
  };
}

/** A flag that was passed over would leave the command working with another account than was meant. */
export function requireMountFor(flags: S3Flags, configuration: Configuration): void {
  if (!hasS3Flags(flags)) return;
  if (configuration.mounts().some(({ protocol, type }) => MOUNTS.includes(protocol) && type === s3Factory.type)) return;
  throw new UsageError(
    '--profile, --endpoint-url, --region, --no-sign-request and --requester-pays are for s3://, which this configuration does not mount; for another mount, set the keys under its client in the configuration',
  );
}
