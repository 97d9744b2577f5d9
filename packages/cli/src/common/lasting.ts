import type { Configuration } from '@crossmount/filesystem';
import { protocolOf } from '@crossmount/filesystem/support';
import { UsageError } from '../arguments.js';

/** Refuses memory as the place for a file's only copy. */
export function requireLasting(configuration: Configuration, uri: string, verb: 'moved' | 'kept'): void {
  const protocol = protocolOf(uri);
  if (configuration.mounts().some((mount) => mount.protocol === protocol && mount.type === 'memory'))
    throw new UsageError(`${protocol}:// is gone when this command ends, so nothing is ${verb} there`);
}
